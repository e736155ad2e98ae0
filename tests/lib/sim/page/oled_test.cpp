#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::sim::page::oled_test {

using test::Bytes;
using test::Dots;
using test::expect_violations;
using test::ManualPageHost;
using test::violated;

constexpr int millisecond = 1'000'000;

PageModule on_spi(const std::string& chip = "ssd1306") {
    return test::wired_module(chip, PageInterface::spi);
}

void switch_on(ManualPageHost& host, const std::string& chip = "ssd1306") {
    host.commands(chip == "ssd1309" ? Bytes{} : chip == "sh1106" ? Bytes{0xAD, 0x8B} : Bytes{0x8D, 0x14});
    host.wait(100 * millisecond);
    host.commands({0xAF});
}

TEST(Oled, RefusesTheCommandsAndArgumentsThatTheChipLacks) {
    expect_violations({
        {"ssd1306", {0xE2}, "undefined command"},
        {"ssd1306", {0xC1}, "undefined command"},
        {"ssd1306", {0xAD, 0x10}, "undefined command"},
        {"ssd1306", {0xAD, 0x30}, "", {}, {0xAD, 0x30}},
        {"ssd1306", {0x8D, 0x95}, "argument"},
        {"ssd1306", {0xA8, 14}, "argument"},
        {"ssd1306", {0xD3, 64}, "argument"},
        {"ssd1306", {0xD9, 0xF0}, "argument"},
        {"ssd1306", {0x20, 3}, "argument"},
        {"ssd1306", {0xDB, 0x40}, "argument"},
        {"ssd1306", {0xDB, 0x40}, "", {}, {0xDB, 0x40}},
        {"ssd1315", {0x8D, 0x95, 0xAD, 0x30, 0x23, 0, 0xD6, 0}},
        {"ssd1309", {0xDB, 0x3C, 0xFD, 0x12, 0xDC, 2}},
        {"ssd1309", {0x8D, 0x14}, "undefined command"},
        {"sh1106", {0xA8, 0, 0xDB, 0x40, 0x33, 0xE0, 0xEE}},
        {"sh1106", {0x20, 0}, "undefined command"},
        {"sh1106", {0x2E}, "undefined command"},
        {"sh1106", {0xDA, 0x32}, "argument"},
    });
}

TEST(Oled, CatchesTrafficThatDoesNotFitItsMode) {
    expect_violations({
        {"ssd1306", {0x21, 0, 127}, "addressing mode"},
        {"ssd1306", {0x20, 0, 0xB0}, "addressing mode"},
        {"ssd1306", {0x18}, "column address", {0}},
        {"ssd1306", {0x81}, "double-byte command", {0}},
        {"ssd1306", {0x2F}, "scroll", {0}},
        {"sh1106", {0x18, 3}, "", {0}},
        {"sh1106", {0x18, 3}, "column address", {0, 0}},
        {"sh1106", {0xE0, 0x10}, "read-modify-write"},
    });
}

TEST(Oled, TakesNopsAsTheArgumentsOfAnUnfinishedCommand) {
    const struct {
        const char* chip;
        std::uint8_t opcode;
        int arguments;
    } table[] = {{"ssd1306", 0x21, 2}, {"ssd1306", 0xA3, 2}, {"ssd1306", 0x26, 6}, {"ssd1306", 0x29, 5},
                 {"ssd1315", 0x27, 6}, {"ssd1315", 0x2A, 7}, {"ssd1315", 0x2C, 6}, {"ssd1309", 0x26, 7},
                 {"ssd1309", 0x29, 7}, {"ssd1309", 0x2D, 7}, {"sh1106", 0xD5, 1}};
    for (const auto& row : table) {
        ManualPageHost host{on_spi(row.chip)};
        host.commands({row.opcode});
        int nops = 0;
        for (; host.model.registers().pending; ++nops) {
            host.commands({0xE3});
        }
        EXPECT_EQ(nops, row.arguments) << row.chip << " " << int{row.opcode};
    }
}

TEST(Oled, StepsThroughTheRamAsItsModeSays) {
    const struct {
        Bytes commands;
        /// The last two columns of pages 6 and 7.
        Bytes corner;
    } table[] = {{{0xB6, 0x17, 0x0E}, {5, 4, 0, 0}},
                 {{0x20, 0, 0x21, 126, 127, 0x22, 6, 7}, {5, 2, 3, 4}},
                 {{0x20, 1, 0x21, 126, 127, 0x22, 6, 7}, {5, 3, 2, 4}}};
    for (const auto& row : table) {
        ManualPageHost host{on_spi()};
        host.clear();
        host.commands(row.commands);
        host.data({1, 2, 3, 4, 5});
        const auto ram = host.model.ram();
        EXPECT_EQ((Bytes{ram[6][126], ram[6][127], ram[7][126], ram[7][127]}), row.corner);
    }
}

TEST(Oled, PutsARamRowWhereTheScanAndThePadsSay) {
    const struct {
        Bytes commands;
        Dots dots;
        bool alternating = true;
    } table[] = {{{}, {{0, 3}}},
                 {{0x41}, {{0, 2}}},
                 {{0xD3, 5}, {{0, 62}}},
                 {{0xC8}, {{0, 60}}},
                 {{0xC8, 0xA8, 31, 0xD3, 5}, {{0, 33}}},
                 {{0xA8, 15, 0x44}, {}},
                 {{0xDA, 0x02}, {{0, 6}}},
                 {{0xDA, 0x32}, {{0, 2}}},
                 {{0xDA, 0x02}, {{0, 3}}, false},
                 {{}, {{0, 33}}, false},
                 {{0xA1, 0x81, 0}, {{0, 3}}},
                 {{0x2F, 0x2E}, {{123, 3}}},
                 {{0xAE}, {}}};
    for (const auto& row : table) {
        PageModule module = on_spi();
        module.com_alternating = row.alternating;
        ManualPageHost host{module};
        host.clear();
        host.data({0x08});
        switch_on(host);
        host.commands(row.commands);
        EXPECT_EQ(host.dots(), row.dots) << testing::PrintToString(row.commands);
        EXPECT_EQ(violated(host.board), "");
    }
}

TEST(Oled, MirrorsOnlyWhatIsWrittenAfterTheCommand) {
    for (const std::string chip : {"ssd1306", "sh1106"}) {
        PageModule module = on_spi(chip);
        module.segment_offset = chip == "sh1106" ? 4 : 0;
        ManualPageHost host{module};
        host.clear();
        switch_on(host, chip);
        host.commands({0xA1});
        EXPECT_EQ(host.dots().size(), chip == "sh1106" ? 64U * 64 : 0);
        host.clear();
        host.data({1});
        EXPECT_EQ(host.dots(), (Dots{{127, 0}})) << chip;
    }
}

TEST(Oled, IgnoresAllButTheUnlockWhileLocked) {
    ManualPageHost host{on_spi("ssd1309")};
    host.commands({0xFD, 0x16, 0xA7, 0xFD, 0x12, 0xA5});
    EXPECT_FALSE(host.model.registers().inverse);
    EXPECT_TRUE(host.model.registers().all_on);
}

TEST(OledPower, MustComeBeforeTheDisplayAndGoAfterIt) {
    expect_violations({
        {"ssd1306", {0x8D, 0x14, 0xAF, 0x8D, 0x14, 0xAE, 0x8D, 0x10}},
        {"ssd1306", {0xAF}, "power order"},
        {"ssd1306", {0x8D, 0x14, 0xAF, 0x8D, 0x10}, "power order"},
        {"ssd1309", {0xAF}},
        {"sh1106", {0xAD, 0x8A, 0xAF}, "power order"},
        {"sh1106", {0xAF}, "power-on"},
    });
    PageModule module = on_spi("ssd1309");
    module.wiring.pins["vlcd"] = {30U};
    ManualPageHost host{module};
    host.commands({0xAF, 0xAE});
    EXPECT_EQ(violated(host.board), "power order");
    host.after(0, "vlcd", 1);
    host.commands({0xAF});
    EXPECT_EQ(violated(host.board), "");
    host.after(0, "vlcd", 0);
    EXPECT_EQ(violated(host.board), "power order");
}

TEST(OledPower, NeedsTimeOnAnSh1106AndIsSetWhileTheDisplayIsOff) {
    ManualPageHost host{on_spi("sh1106")};
    host.wait(100 * millisecond);
    host.commands({0xAD, 0x8B});
    host.wait(99 * millisecond);
    host.commands({0xAF, 0xAE});
    EXPECT_EQ(violated(host.board), "power-on");
    host.wait(millisecond);
    host.commands({0xAF});
    EXPECT_EQ(violated(host.board), "");
    EXPECT_EQ(host.model.history().pump_before_display_on.value_or(io::Duration{}).count() / millisecond,
              100);
    host.commands({0xAD, 0x8B});
    EXPECT_EQ(violated(host.board), "pump");
}

TEST(OledPower, MustBeStableBeforeAnSsd1315IsReset) {
    for (const int milliseconds : {19, 20}) {
        Board board;
        const PageModel model{board, on_spi("ssd1315")};
        const auto reset = test::claim(board, {11});
        board.clock().wait(io::Duration{milliseconds * millisecond});
        reset->set(1);
        EXPECT_EQ(violated(board), milliseconds == 20 ? "" : "power-on");
    }
}

TEST(Oled, RecoversFromAnySurgeWhenEverythingIsSentAgain) {
    for (const std::string chip : {"ssd1306", "ssd1315", "ssd1309", "sh1106"}) {
        ManualPageHost host{on_spi(chip)};
        switch_on(host, chip);
        for (std::uint32_t seed = 0; seed < 20; ++seed) {
            host.model.scramble(seed);
            host.commands(Bytes(chip == "sh1106" ? 1 : 7, 0xE3));
            if (chip != "sh1106") {
                host.commands(chip == "ssd1309" ? Bytes{0xFD, 0x12} : Bytes{0x8D, 0x14});
                host.commands({0x2E, 0x20, 2});
            }
            host.commands({0x40, 0xA0, 0xA4, 0xA6, 0xA8, 63, 0xC0, 0xD3, 0, 0xDA, 0x12, 0xAF});
            host.clear();
            host.data({2});
            ASSERT_EQ(host.dots(), (Dots{{0, 1}})) << chip << " " << seed;
            ASSERT_EQ(violated(host.board), "") << chip << " " << seed;
        }
    }
}

TEST(Oled, DoesNotBlameTheHostAfterAPowerCycle) {
    ManualPageHost host{on_spi()};
    const PageRegisters after_reset = host.model.registers();
    host.clear();
    const auto ram = host.model.ram();
    switch_on(host);
    host.commands({0x20, 0});
    host.model.power_cycle(7);
    EXPECT_EQ(host.model.registers(), after_reset);
    EXPECT_NE(host.model.ram(), ram);
    EXPECT_EQ(host.model.history().blinks, 1U);
    host.commands({0x21, 0, 127, 0xAF});
    EXPECT_EQ(host.dots(), Dots{});
    EXPECT_EQ(violated(host.board), "");
}

}  // namespace lcdfb::sim::page::oled_test
