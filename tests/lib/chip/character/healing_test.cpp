#include "tests/lib/chip/character/bench.hpp"

namespace lcdfb::chip::healing_test {

using namespace test;

using testing::ElementsAre;
using testing::IsEmpty;

const std::vector<std::u32string> sample{U"Жук 30°C", U"▁▄ second"};

// What a chip in a random state makes of the first strobes is no fault of the driver's.
void heal_after_a_surge(CharacterBench& bench) {
    bench.driver->heal();
    bench.board.clear_violations();
}

TEST_P(OnEveryBus, PutsAScrambledChipRightInOneHeal) {
    for (const std::string& more : {std::string{}, reads, std::string{"font = '5x11'\n"}}) {
        CharacterBench bench{GetParam() + more};
        bench.start(sample);
        const auto glass = bench.model.picture();
        for (std::uint32_t seed = 0; seed < 12; ++seed) {
            bench.model.scramble(seed);
            heal_after_a_surge(bench);
            ASSERT_EQ(bench.model.picture(), glass) << more << seed;
        }
        EXPECT_EQ(bench.driver->counters().upsets, more == reads ? 12U : 0U);
    }
}

TEST_P(OnEveryBus, HealsEveryPendingNibbleWithoutAViolation) {
    CharacterBench bench{GetParam()};
    bench.start(sample);
    for (std::uint8_t nibble = 0; nibble < 18; ++nibble) {
        bench.model.leave(
            {.four_bit = nibble != 16, .pending_nibble = nibble < 16 ? std::optional{nibble} : std::nullopt});
        bench.driver->heal();
        ASSERT_TRUE(bench.glass_is_right()) << int{nibble};
    }
}

TEST_P(OnEveryBus, ChangesNoModeWhileItHealsAHealthyChip) {
    CharacterBench bench{GetParam() + reads};
    bench.start(sample);
    const auto blankings = bench.model.blankings();
    const int own_function_set = GetParam() == eight_bits ? 0x38 : 0x28;
    bench.model.start_log();
    bench.driver->heal();
    int data_bytes = 0;
    for (const auto& [data, byte] : bench.received()) {
        data_bytes += data;
        if (data == 0 && byte < 0x40) {
            EXPECT_THAT(byte, testing::AnyOf(own_function_set, 0x0C, 0x06, 0x02));
        }
    }
    EXPECT_EQ(data_bytes, 80 + 64);
    EXPECT_EQ(bench.model.blankings(), blankings);
    EXPECT_EQ(bench.model.visible_glyph_changes(), 0U);
    EXPECT_EQ(bench.driver->counters().upsets, 0U);
}

TEST(CharacterHeal, CountsAndMendsAStrayEdgeOnE) {
    CharacterBench bench{four_bits + reads};
    bench.start(sample);
    for (unsigned round = 1; round <= 3; ++round) {
        bench.board.glitch({bench.board.wire(io::Line{24U})});
        heal_after_a_surge(bench);
        EXPECT_TRUE(bench.glass_is_right());
        EXPECT_EQ(bench.driver->counters().upsets, round);
    }
}

TEST(CharacterHeal, MendsBothChipsAndLeavesASleepingGlassDark) {
    CharacterBench bench{"columns = 40\nrows = 4"};
    bench.settings.power = chip::Power::save;
    bench.start({U"one", U"two", U"Ж", U"four"});
    for (std::uint32_t seed = 0; seed < 4; ++seed) {
        bench.model.scramble(seed);
        heal_after_a_surge(bench);
        EXPECT_FALSE(bench.model.registers(0).display_on || bench.model.registers(1).display_on);
    }
    bench.settings.power = chip::Power::on;
    bench.apply();
    EXPECT_EQ(bench.line(3), "four");
    EXPECT_TRUE(bench.glass_is_right());
}

TEST_P(OnEveryBus, PassesItsSelfTestAndRestoresTheText) {
    CharacterBench bench{GetParam() + reads};
    bench.start(sample);
    const auto glass = bench.model.picture();
    EXPECT_THAT(bench.driver->self_test(), IsEmpty());
    EXPECT_EQ(bench.model.picture(), glass);
}

class CharacterSelfTest : public testing::TestWithParam<int> {
protected:
    void SetUp() override { bench.start(sample); }
    void TearDown() override { bench.board.clear_violations(); }

    sim::Wire data(int line) { return bench.board.wire(bench.config.wiring.pins["data"][line - lowest]); }

    const int lowest = 8 - GetParam();
    CharacterBench bench{(GetParam() == 4 ? four_bits : eight_bits) + reads};
};

INSTANTIATE_TEST_SUITE_P(DataLines, CharacterSelfTest, testing::Values(4, 8),
                         testing::PrintToStringParamName());

TEST_P(CharacterSelfTest, NamesEveryStuckLine) {
    for (int line = lowest; line < 8; ++line) {
        for (const bool high : {false, true}) {
            bench.board.stick(data(line), high);
            EXPECT_THAT(bench.driver->self_test(), ElementsAre("DB" + std::to_string(line) + " is stuck " +
                                                               (high ? "high" : "low") + "; check its wire"));
            bench.board.stick(data(line), std::nullopt);
        }
    }
}

TEST_P(CharacterSelfTest, NamesEverySwappedPair) {
    for (int first = lowest; first < 8; ++first) {
        for (int second = first + 1; second < 8; ++second) {
            bench.board.swap(data(first), data(second));
            EXPECT_THAT(bench.driver->self_test(),
                        ElementsAre("DB" + std::to_string(first) + " and DB" + std::to_string(second) +
                                    " are swapped; exchange them in pins.data"));
            bench.board.swap(data(first), data(second));
        }
    }
}

TEST_P(CharacterSelfTest, SaysWhenTheChipDoesNotAnswer) {
    bench.board.stick(bench.board.wire(io::Line{24U}), false);
    EXPECT_THAT(bench.driver->self_test(),
                ElementsAre("the chip does not answer; check its supply, pins.e, pins.rs and pins.rw"));
}

}  // namespace lcdfb::chip::healing_test
