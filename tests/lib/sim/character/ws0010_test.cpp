#include "tests/lib/sim/character/manual_host.hpp"

namespace lcdfb::sim::character::ws0010_test {

using namespace test;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

/// A WS0010 of 2x2 cells whose power-on reset has ended.
struct ManualOledHost : ManualCharacterHost {
    explicit ManualOledHost(int bus_bits = 4)
        : ManualCharacterHost{{.chip = "ws0010", .columns = 2}, bus_bits} {
        four_bit = bus_bits == 4;
        wait(10ms);
    }

    /// One pulse for each, on DB7 to DB4.
    void nibbles(std::initializer_list<int> values) {
        for (const int value : values) {
            pulse(0, value << 4);
            wait(50us);
        }
    }

    void switch_on() {
        commands({0x17, 0x06, 0x0C, 0x01});
        wait(4ms);
    }

    /// The datasheet's start-up on four wires.
    void start_with_bank(int bank) {
        nibbles({0, 0, 0, 0, 0, 2, 2, 8 | bank});
        switch_on();
    }
};

TEST(Ws0010, ShowsTheFontBankOfItsFunctionSet) {
    const std::array shown{U"aｱ  ", U"a\uFFFC  ", U"aЯ  ", U"a\uFFFC  "};
    for (int bank = 0; bank < 4; ++bank) {
        ManualOledHost host;
        host.start_with_bank(bank);
        host.write("a\xB1");
        EXPECT_EQ(text_of(host.model), shown[bank]);
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(Ws0010, StartsWithItsSupplyOffAndCountingDown) {
    const ManualOledHost host;
    EXPECT_FALSE(host.model.registers().supply_on);
    EXPECT_FALSE(host.model.registers().increment);
}

TEST(Ws0010, IsBlankWithItsSupplyOffAndInGraphicsMode) {
    for (const int mode : {0x13, 0x1F}) {
        ManualOledHost host;
        host.start_with_bank(0);
        host.write("a");
        const auto blankings = host.model.blankings();
        host.commands({mode});
        host.write("b");
        EXPECT_EQ(text_of(host.model), U"    ");
        EXPECT_EQ(host.model.blankings(), blankings + 1);
        host.commands({0x17});
        EXPECT_EQ(text_of(host.model), mode == 0x13 ? U"ab  " : U"a   ");
    }
}

TEST(Ws0010, ShiftsOnlyWithTheLowestTwoBitsClear) {
    ManualOledHost host;
    host.start_with_bank(0);
    host.commands({0x18, 0x19});
    EXPECT_EQ(host.model.registers().shift, 1);
    EXPECT_THAT(symbols(host.board), ElementsAre("opcode"));
}

TEST(Ws0010, TakesAFunctionSetOnlyFirstOrWithAChangeOfWidth) {
    ManualOledHost host{8};
    host.commands({0x3A, 0x39});
    EXPECT_EQ(host.model.registers().font_bank, 2);
    host.commands({0x2B});
    EXPECT_EQ(host.model.registers().font_bank, 3);
    host.nibbles({0, 6, 2, 8});
    EXPECT_EQ(host.model.registers().font_bank, 3);
    host.nibbles({3, 9});
    EXPECT_EQ(host.model.registers().font_bank, 1);
}

TEST(Ws0010, KeepsItsBankThroughTheDatasheetsStartUpWhenWarm) {
    ManualOledHost host;
    host.start_with_bank(2);
    host.start_with_bank(0);
    EXPECT_EQ(host.model.registers().font_bank, 2);
}

TEST(Ws0010, TakesTheNibbleAfterFiveZerosAsALowHalf) {
    for (const auto pending : {std::optional<std::uint8_t>{}, {0x0}, {0x8}}) {
        ManualOledHost host;
        host.model.set_leftover_state({.four_bit = true, .pending_nibble = pending});
        host.model.start_log();
        host.nibbles({0, 0, 0, 0, 0, 2});
        EXPECT_EQ(host.model.log().back().value, 0x02);
        EXPECT_EQ(host.model.registers().pending_nibble, std::nullopt);
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(Ws0010, StaysOutOfStepAfterThreeThreeThreeTwo) {
    ManualOledHost host;
    host.nibbles({3, 3, 3, 2});
    EXPECT_EQ(host.model.registers().pending_nibble, std::nullopt);
    host.write("a");
    host.nibbles({8});
    host.nibbles({3, 3, 3, 2});
    EXPECT_NE(host.model.registers().pending_nibble, std::nullopt);
}

TEST(Ws0010, ComesBackFromAnyScrambleByZerosAndAChangeOfWidth) {
    for (const int bits : {4, 8}) {
        ManualOledHost host{bits};
        std::set<int> banks;
        for (std::uint32_t seed = 0; seed < 256; ++seed) {
            host.model.scramble(seed);
            banks.insert(host.model.registers().font_bank);
            host.nibbles({0, 0, 0, 0, 0, 2, 3, 0xA});
            if (host.four_bit) {
                host.nibbles({2, 2, 0xA});
            }
            host.switch_on();
            host.write("a\xB1");
            EXPECT_EQ(text_of(host.model), U"aЯ  ") << seed;
        }
        EXPECT_EQ(banks.size(), 4U);
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(Ws0010, HasBusyTimesOfItsOwn) {
    for (const auto& [instruction, time] : {std::pair{0x01, 6200us}, {0x02, 50us}, {0x80, 50us}}) {
        for (const io::Duration missing : {0us, 2us}) {
            ManualOledHost host{8};
            host.send(0, instruction);
            host.wait(time - missing);
            host.send(0, 0x0C);
            EXPECT_EQ(symbols(host.board).contains("BF"), missing > 0us) << instruction;
        }
    }
}

TEST(Ws0010, NeedsEHighFor250Nanoseconds) {
    for (const io::Duration width : {249ns, 250ns}) {
        ManualOledHost host;
        host.control->set(host.e);
        host.wait(width);
        host.control->set(0);
        EXPECT_EQ(symbols(host.board).contains("tW"), width < 250ns);
    }
}

}  // namespace lcdfb::sim::character::ws0010_test
