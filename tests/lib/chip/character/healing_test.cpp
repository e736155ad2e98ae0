#include "tests/lib/chip/character/fixture.hpp"

namespace lcdfb::chip::character::healing_test {

using namespace test;

const std::vector<std::u32string> sample{U"Жук 30°C", U"▁▄ second"};

// What a chip in a random state makes of the first strobes is no fault of the driver's.
void heal_after_a_surge(CharacterFixture& fixture) {
    fixture.driver->heal();
    fixture.board.clear_violations();
}

class HealingOnEveryBus : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Wiring, HealingOnEveryBus, every_character_bus(), name_of_bus);

TEST_P(HealingOnEveryBus, PutsAScrambledChipRightInOneHeal) {
    for (const std::string& more : {std::string{}, reads_on(GetParam()), std::string{"font = '5x11'\n"}}) {
        CharacterFixture fixture{GetParam() + more};
        fixture.start(sample);
        const auto glass = fixture.model.picture();
        for (std::uint32_t seed = 0; seed < 12; ++seed) {
            fixture.model.scramble(seed);
            heal_after_a_surge(fixture);
            ASSERT_EQ(fixture.model.picture(), glass) << more << seed;
        }
        EXPECT_EQ(fixture.driver->counters().upsets, more.starts_with(reads) ? 12U : 0U);
    }
}

TEST_P(HealingOnEveryBus, HealsEveryPendingNibbleWithoutAViolation) {
    CharacterFixture fixture{GetParam()};
    fixture.start(sample);
    for (std::uint8_t nibble = 0; nibble < 18; ++nibble) {
        fixture.model.set_leftover_state(
            {.four_bit = nibble != 16, .pending_nibble = nibble < 16 ? std::optional{nibble} : std::nullopt});
        fixture.driver->heal();
        ASSERT_TRUE(fixture.glass_is_right()) << int{nibble};
    }
}

TEST_P(HealingOnEveryBus, ChangesNoModeWhileItHealsAHealthyChip) {
    CharacterFixture fixture{GetParam() + reads_on(GetParam())};
    fixture.start(sample);
    const auto blankings = fixture.model.blankings();
    const int own_function_set = GetParam() == eight_bits ? 0x38 : 0x28;
    fixture.model.start_log();
    fixture.driver->heal();
    int data_bytes = 0;
    for (const auto& [data, byte] : fixture.received()) {
        data_bytes += data;
        if (data == 0 && byte < 0x40) {
            EXPECT_THAT(byte, testing::AnyOf(own_function_set, 0x0C, 0x06, 0x02));
        }
    }
    EXPECT_EQ(data_bytes, 80 + 64);
    EXPECT_EQ(fixture.model.blankings(), blankings);
    EXPECT_EQ(fixture.model.visible_glyph_changes(), 0U);
    EXPECT_EQ(fixture.driver->counters().upsets, 0U);
}

TEST_P(HealingOnEveryBus, NeverShowsTheCursorInAnotherCell) {
    for (const std::string& more : {std::string{}, reads_on(GetParam()), std::string{"chip = 'ws0010'"}}) {
        CharacterFixture fixture{GetParam() + more};
        fixture.settings = {.cursor = Cursor::underline, .cursor_row = 1, .cursor_column = 9};
        fixture.start(sample);
        fixture.model.reset_stray_cursor_places();
        for (int slice = 0; slice < fixture.driver->heal_slices(); ++slice) {
            fixture.driver->heal_slice(slice);
            EXPECT_THAT(fixture.model.cursors(), testing::ElementsAre(sim::VisibleCursor{1, 9, true, false}));
            fixture.show({std::u32string(5, U'a' + slice)});
        }
        EXPECT_THAT(fixture.model.stray_cursor_places(), testing::ElementsAre(std::pair{1, 9})) << more;
    }
}

TEST_P(HealingOnEveryBus, HidesTheCursorOfAChipThatIsOutOfStepWithoutAViolation) {
    CharacterFixture fixture{GetParam()};
    fixture.settings.cursor = Cursor::underline;
    fixture.start(sample);
    const auto glass = fixture.model.picture();
    for (std::uint8_t nibble = 1; nibble < 16; ++nibble) {
        fixture.model.set_leftover_state({.four_bit = true, .pending_nibble = nibble});
        fixture.driver->heal();
        ASSERT_EQ(fixture.model.picture(), glass) << int{nibble};
    }
}

TEST_P(HealingOnEveryBus, KeepsPaceWithASlowCloneOnlyWithSlowdown) {
    constexpr int slow_khz = 48;
    CharacterFixture hasty{GetParam(), slow_khz};
    hasty.start(sample);
    EXPECT_THAT(hasty.board.violations(), testing::Not(testing::IsEmpty()));
    hasty.board.clear_violations();

    CharacterFixture fixture{GetParam() + "slowdown = 4.0", slow_khz};
    fixture.start(sample);
    fixture.driver->heal();
    EXPECT_TRUE(fixture.glass_is_right());
}

TEST(Healing, CountsAndMendsAStrayEdgeOnE) {
    CharacterFixture fixture{four_bits + reads};
    fixture.start(sample);
    for (unsigned round = 1; round <= 3; ++round) {
        fixture.board.glitch({fixture.board.wire(io::Line{24U})});
        heal_after_a_surge(fixture);
        EXPECT_TRUE(fixture.glass_is_right());
        EXPECT_EQ(fixture.driver->counters().upsets, round);
    }
}

TEST(Healing, MendsBothChipsAndLeavesASleepingGlassDark) {
    CharacterFixture fixture{"columns = 40\nrows = 4"};
    fixture.settings.power = chip::Power::save;
    fixture.start({U"one", U"two", U"Ж", U"four"});
    for (std::uint32_t seed = 0; seed < 4; ++seed) {
        fixture.model.scramble(seed);
        heal_after_a_surge(fixture);
        EXPECT_FALSE(fixture.model.registers(0).display_on || fixture.model.registers(1).display_on);
    }
    fixture.settings.power = chip::Power::on;
    fixture.apply();
    EXPECT_EQ(fixture.line(3), "four");
    EXPECT_TRUE(fixture.glass_is_right());
}

}  // namespace lcdfb::chip::character::healing_test
