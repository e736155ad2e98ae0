#include "tests/lib/chip/character/fixture.hpp"

namespace lcdfb::chip::character::driver_on_ws0010_test {

using namespace std::chrono_literals;
using namespace test;

const std::string russian_oled = "chip = 'ws0010'\nrom = 'cyrillic'\n";
const std::vector<std::u32string> sample{U"Жди 30°C", U"▁▄ second"};

class DriverOnWs0010 : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Wiring, DriverOnWs0010, every_character_bus(), name_of_bus);

TEST_P(DriverOnWs0010, SelectsTheFontBankOfItsRom) {
    for (const auto& [rom, bank] : {std::pair{"a00", 0}, {"cyrillic", 2}, {"0b", 3}}) {
        CharacterFixture fixture{GetParam() + "chip = 'ws0010'\nrom = '" + rom + "'"};
        fixture.start({U"Größe", U"Жди"});
        EXPECT_EQ(fixture.model.registers().font_bank, bank);
        EXPECT_TRUE(fixture.glass_is_right()) << rom;
    }
}

TEST_P(DriverOnWs0010, StartsFromAnyStateThatAProgramLeft) {
    CharacterFixture fixture{GetParam() + russian_oled};
    for (std::uint8_t nibble = 0; nibble < 18; ++nibble) {
        fixture.model.set_leftover_state(
            {.four_bit = nibble != 16, .pending_nibble = nibble < 16 ? std::optional{nibble} : std::nullopt});
        fixture.start(sample);
        ASSERT_EQ(fixture.line(0), "Жди 30°C") << int{nibble};
    }
}

TEST_P(DriverOnWs0010, SwitchesItsSupplyOffOnlyInPowerSave) {
    CharacterFixture fixture{GetParam() + russian_oled};
    fixture.start(sample);
    for (const Power power : {Power::off, Power::save, Power::off, Power::save, Power::on}) {
        fixture.settings.power = power;
        fixture.apply();
        EXPECT_EQ(fixture.model.registers().supply_on, power != Power::save);
        fixture.driver->heal();
        EXPECT_EQ(fixture.model.registers().supply_on, power != Power::save);
        EXPECT_EQ(fixture.line(0), power == Power::on ? "Жди 30°C" : "");
    }
}

TEST_P(DriverOnWs0010, HealsWithoutFlicker) {
    CharacterFixture fixture{GetParam() + russian_oled + reads_on(GetParam())};
    fixture.start(sample);
    const auto blankings = fixture.model.blankings();
    fixture.model.start_log();
    fixture.driver->heal();
    const auto received = fixture.received();
    for (std::size_t index = 0; index < received.size(); ++index) {
        const auto [data, byte] = received[index];
        if (data == 0 && byte == 0x2F) {
            // The way back to four lines, of which the unwired ones read as high. It is corrected at once.
            EXPECT_EQ(received.at(index + 1), std::pair(0, 0x2A));
        } else if (data == 0 && byte < 0x40) {
            EXPECT_THAT(byte, testing::AnyOf(0x00, 0x02, 0x06, 0x0C, 0x17, 0x2A, 0x3A));
        }
    }
    EXPECT_EQ(fixture.model.blankings(), blankings);
    EXPECT_EQ(fixture.driver->counters().upsets, 0U);
    EXPECT_TRUE(fixture.glass_is_right());
}

TEST_P(DriverOnWs0010, ComesBackAfterASurgeOrALossOfPower) {
    CharacterFixture fixture{GetParam() + russian_oled};
    fixture.start(sample);
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
        seed % 2 == 0 ? fixture.model.scramble(seed) : fixture.model.power_cycle(seed);
        fixture.board.clock().wait(100ms);
        fixture.show({U"Жди", std::u32string(seed % 5, U'a' + seed % 26)});
        fixture.driver->heal();
        fixture.board.clear_violations();
        ASSERT_EQ(fixture.line(0), "Жди") << seed;
        ASSERT_TRUE(fixture.glass_is_right()) << seed;
    }
}

}  // namespace lcdfb::chip::character::driver_on_ws0010_test
