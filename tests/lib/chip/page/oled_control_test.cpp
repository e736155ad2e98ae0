#include "io/error.hpp"
#include "tests/lib/chip/page/fixture.hpp"

namespace lcdfb::chip::page::oled_control_test {

using namespace test;
using testing::Contains;
using testing::Not;

class OledControlOfEveryChip : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Every, OledControlOfEveryChip,
                         testing::Values("ssd1306", "ssd1315", "ssd1309", "sh1106"),
                         [](const auto& each) { return each.param; });

TEST_P(OledControlOfEveryChip, ComesBackInOneHealAfterALossOfPowerAndShowsNoNoise) {
    for (const std::string bus : {"i2c", "spi"}) {
        PageFixture fixture{GetParam(), "height = 32\nbus = '" + bus + "'"};
        fixture.settings.contrast = 17;
        fixture.start();
        fixture.model->power_cycle(1);
        fixture.board->clock().wait(std::chrono::seconds{1});
        for (int slice = 0; slice < fixture.driver->heal_slices(); ++slice) {
            EXPECT_EQ(fixture.glass(), fixture.blank());
            fixture.driver->heal_slice(slice);
        }
        EXPECT_EQ(fixture.glass(), fixture.picture);
        EXPECT_EQ(fixture.model->registers().contrast, 17);
    }
}

TEST_P(OledControlOfEveryChip, FailsWhileUnpluggedAndStartsWhenItIsBack) {
    PageFixture fixture{GetParam()};
    fixture.start();
    fixture.model->set_plugged(false);
    EXPECT_THROW(fixture.driver->heal(), io::DeviceError);
    EXPECT_THROW(fixture.start(), io::DeviceError);
    fixture.model->set_plugged(true);
    fixture.start();
    EXPECT_EQ(fixture.glass(), fixture.picture);
}

TEST_P(OledControlOfEveryChip, KeepsToAnAdaptersLongestMessage) {
    for (const int limit : {2, 3, 32, 61}) {
        sim::BoardOptions options;
        options.i2c_max_message = limit;
        PageFixture fixture{GetParam(), "", options};
        fixture.start();
        fixture.show(fixture.noise());
        EXPECT_EQ(fixture.glass(), fixture.picture) << limit;
    }
}

TEST_P(OledControlOfEveryChip, CountsEveryByteOnI2cAndSendsFewForASmallChange) {
    PageFixture fixture{GetParam()};
    fixture.picture = page_of_text(128, 64, 0);
    fixture.start();
    const auto bytes_for = [&](const pixel::Bitmap& next) {
        const sim::Traffic before = fixture.board->traffic();
        const auto counted = fixture.driver->counters().bus_bytes;
        fixture.show(next);
        EXPECT_EQ(fixture.glass(), next);
        const sim::Traffic after = fixture.board->traffic();
        const auto bytes =
            after.i2c_bytes + after.i2c_transactions - before.i2c_bytes - before.i2c_transactions;
        EXPECT_EQ(fixture.driver->counters().bus_bytes - counted, bytes);
        return bytes;
    };
    EXPECT_LE(bytes_for(page_of_text(128, 64, 8)), 136U);
    // Five bytes between two changes are quicker to send than two more messages.
    pixel::Bitmap next = fixture.picture;
    for (const int x : {40, 46}) {
        next.set(x, 20, !next.at(x, 20));
    }
    EXPECT_EQ(bytes_for(next), 2 + 3 + 2 + 7U);
}

TEST_P(OledControlOfEveryChip, SwitchesAnOutsideSupplyOffOnlyInPowerSave) {
    PageFixture fixture{GetParam(), std::string{"pins = { vlcd = 20 }\n"} +
                                        (GetParam() == "ssd1309" ? "" : "power_control = 'external'")};
    fixture.start();
    for (const Power power : {Power::save, Power::off, Power::on, Power::off, Power::save, Power::on}) {
        fixture.set_power(power);
        EXPECT_EQ(fixture.board->level(20U), power != Power::save);
        EXPECT_EQ(fixture.glass(), power == Power::on ? fixture.picture : fixture.blank());
    }
}

TEST(OledControl, LetsTheModulesOwnCommandsReplaceTheUsualOnes) {
    PageFixture fixture{"ssd1306", "init_commands = [0xD9, 0x2F]"};
    fixture.start();
    fixture.commands();
    fixture.driver->heal();
    EXPECT_THAT(fixture.commands(), testing::AllOf(Contains(0x2F), Not(Contains(0xF1))));
}

}  // namespace lcdfb::chip::page::oled_control_test
