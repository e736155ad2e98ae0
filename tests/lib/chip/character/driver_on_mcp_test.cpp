#include "tests/lib/chip/character/fixture.hpp"

namespace lcdfb::chip::character::driver_on_mcp_test {

using namespace std::chrono_literals;
using namespace test;

const std::vector<std::u32string> sample{U"Жук 30°C", U"▁▄ second"};

class DriverOnMcp : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Expander, DriverOnMcp, testing::Values(mcp23008, mcp23017));

TEST_P(DriverOnMcp, SendsACharacterInOneTransfer) {
    CharacterFixture fixture{GetParam()};
    fixture.start();
    const auto before = fixture.driver->counters().bus_transfers;
    fixture.show({U"0123456789"});
    EXPECT_EQ(fixture.line(0), "0123456789");
    EXPECT_EQ(fixture.driver->counters().bus_transfers - before, 1U + 10U);
}

TEST_P(DriverOnMcp, SwitchesEveryColourOfTheBacklight) {
    CharacterFixture fixture{GetParam()};
    fixture.start(sample);
    EXPECT_TRUE(fixture.model.backlight());
    fixture.settings.backlight = 0;
    fixture.apply();
    EXPECT_FALSE(fixture.model.backlight());
    fixture.driver->heal();
    EXPECT_FALSE(fixture.model.backlight());
}

TEST_P(DriverOnMcp, BringsBackAModuleThatLostPowerAndNeverDrivesAButton) {
    CharacterFixture fixture{GetParam()};
    fixture.start(sample);
    for (std::uint32_t seed = 0; seed < 8; ++seed) {
        fixture.model.power_cycle(seed);
        fixture.board.clock().wait(100ms);
        // The expander now steps through its registers, and takes text for their values.
        fixture.show({std::u32string(16, U'a' + seed), U"Ж"});
        for (const auto& violation : fixture.board.violations()) {
            EXPECT_THAT(testing::PrintToString(violation), testing::Not(testing::HasSubstr("button")));
        }
        fixture.driver->heal();
        fixture.board.clear_violations();
        ASSERT_TRUE(fixture.glass_is_right()) << seed;
        EXPECT_TRUE(fixture.model.backlight());
    }
}

TEST(DriverOnMcpPlate, RestoresEveryRegisterInEitherBank) {
    for (const std::uint8_t iocon : {0x00, 0x20, 0x80, 0xA0}) {
        CharacterFixture fixture{mcp23017 + reads};
        fixture.start(sample);
        const auto device = fixture.board.open_i2c("/dev/i2c-1", 0x20);
        // IODIRB, IPOLB and IOCON.
        using Write = std::array<std::uint8_t, 2>;
        for (const Write& write : {Write{0x01, 0xFF}, Write{0x03, 0xFF}, Write{0x0A, iocon}}) {
            device->write(write);
        }
        fixture.driver->heal();
        fixture.board.clear_violations();
        fixture.show({U"again"});
        EXPECT_EQ(fixture.line(0), "again") << int{iocon};
        EXPECT_THAT(fixture.driver->self_test(), testing::IsEmpty());
    }
}

TEST(DriverOnMcpPlate, WorksWithSignalsOnBothPortsAndWithTwoChips) {
    for (const std::string& keys :
         {mcp23017 + reads + "pins = { rs = 15, rw = 0, e = 1, data = [6, 7, 8, 9], backlight = 2 }",
          mcp23017 + reads + "pins = { rs = 0, rw = 1, e = 15, data = [4, 5, 6, 7] }",
          mcp23017 + "columns = 40\nrows = 4", mcp23008 + "columns = 40\nrows = 4"}) {
        CharacterFixture fixture{keys};
        fixture.start({U"one", U"two", U"three", U"Ж"});
        fixture.driver->heal();
        EXPECT_TRUE(fixture.glass_is_right()) << keys;
        EXPECT_EQ(fixture.driver->counters().upsets, 0U) << keys;
    }
}

TEST(DriverOnMcpPlate, ReadsItsButtonsUnlessTheyFloat) {
    CharacterFixture fixture{mcp23017};
    fixture.start(sample);
    EXPECT_THAT(traits(CharacterConfig{mcp23017}.spec).buttons,
                testing::ElementsAre("enter", "right", "down", "up", "left"));
    EXPECT_EQ(fixture.driver->read_buttons(), 0U);
    fixture.model.set_button(0, true);
    fixture.model.set_button(3, true);
    EXPECT_EQ(fixture.driver->read_buttons(), 0b01001U);
    fixture.show({U"between"});
    EXPECT_EQ(fixture.line(0), "between");
    fixture.model.power_cycle(1);
    EXPECT_EQ(fixture.driver->read_buttons(), 0U);
    fixture.board.clock().wait(100ms);
    fixture.driver->heal();
    fixture.board.clear_violations();
    EXPECT_EQ(fixture.driver->read_buttons(), 0b01001U);
}

}  // namespace lcdfb::chip::character::driver_on_mcp_test
