#include <algorithm>

#include "tests/lib/sim/page/host.hpp"

namespace lcdfb::sim::commands_test {

using namespace std::chrono_literals;
using test::Bytes;
using test::PageHost;
using test::symbols;
using test::wired_module;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;

PageModule parallel(PageChip chip = PageChip::nt7502) {
    return wired_module(chip, PageBus::i8080);
}

std::vector<PageModule> every_chip_and_bus() {
    std::vector<PageModule> modules;
    for (const PageChip chip : {PageChip::nt7502, PageChip::nt7501, PageChip::nt7450b}) {
        for (const PageBus bus : {PageBus::spi, PageBus::serial, PageBus::i8080, PageBus::m6800}) {
            if (chip != PageChip::nt7450b || bus == PageBus::i8080 || bus == PageBus::m6800) {
                modules.push_back(wired_module(chip, bus));
            }
        }
    }
    return modules;
}

TEST(PageCommands, ReachTheGlassOverEveryBus) {
    for (const PageModule& module : every_chip_and_bus()) {
        PageHost host{module};
        host.light();
        host.model.take_log();
        host.address(1, 20);
        host.data({0, 0, 0x01, 0x80, 0, 0});
        EXPECT_THAT(host.dots(), ElementsAre(Pair(22, 8), Pair(23, 15)));
        const auto log = host.model.take_log();
        EXPECT_FALSE(log.front().data);
        EXPECT_EQ(log[log.size() - 3], (PageByte{true, 0x80}));
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(PageCommands, ReadStatusAndRamAfterADummyRead) {
    for (const PageModule& module : every_chip_and_bus()) {
        if (module.wiring.count("data") == 0) {
            continue;
        }
        PageHost host{module};
        EXPECT_EQ(host.read(false), 0x60);
        host.commands({0xA1, 0xAF});
        EXPECT_EQ(host.read(false), 0x00);
        host.address(2, 7);
        host.data({0x12, 0x34, 0x56});
        host.address(2, 7);
        EXPECT_EQ(host.read(true), 0x56);
        EXPECT_EQ(host.read(true), 0x12);
        EXPECT_EQ(host.read(true), 0x34);
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(PageCommands, ModifyInPlaceAndReturnAtTheEnd) {
    PageHost host{parallel()};
    host.address(0, 5);
    host.data({1, 2});
    host.address(0, 5);
    host.commands({0xE0});
    for (int column = 0; column < 2; ++column) {
        host.read(true);
        host.data({static_cast<std::uint8_t>(host.read(true) | 0x80)});
    }
    host.commands({0xEE});
    EXPECT_EQ(host.model.registers().column, 5);
    EXPECT_EQ(host.model.ram()[0][5], 0x81);
    EXPECT_EQ(host.model.ram()[0][6], 0x82);
}

std::vector<std::pair<int, int>> accepted_opcodes(PageChip chip) {
    std::vector<std::pair<int, int>> ranges;
    PageHost host{parallel(chip)};
    for (int opcode = 0; opcode < 256; ++opcode) {
        host.reset();
        host.board.clear_violations();
        host.commands({static_cast<std::uint8_t>(opcode)});
        if (host.board.violation_count() != 0) {
            continue;
        }
        if (ranges.empty() || ranges.back().second != opcode - 1) {
            ranges.emplace_back(opcode, opcode);
        }
        ranges.back().second = opcode;
    }
    return ranges;
}

TEST(PageCommands, AreExactlyThoseOfEachDatasheet) {
    using Ranges = std::vector<std::pair<int, int>>;
    // clang-format off
    EXPECT_EQ(accepted_opcodes(PageChip::nt7502),
              (Ranges{{0x00, 0x2F}, {0x40, 0x7F}, {0x81, 0x81}, {0xA0, 0xA7}, {0xAC, 0xB8}, {0xC0, 0xCF},
                      {0xE0, 0xE0}, {0xE2, 0xE3}, {0xEE, 0xEE}, {0xF0, 0xF0}}));
    EXPECT_EQ(accepted_opcodes(PageChip::nt7501),
              (Ranges{{0x00, 0x1F}, {0x28, 0x2F}, {0x40, 0xA7}, {0xAC, 0xB8}, {0xC0, 0xCF},
                      {0xE0, 0xE0}, {0xE2, 0xE2}, {0xEE, 0xEE}, {0xF0, 0xF0}}));
    EXPECT_EQ(accepted_opcodes(PageChip::nt7450b),
              (Ranges{{0x00, 0x4F}, {0xA0, 0xA1}, {0xA4, 0xA5}, {0xA8, 0xA9}, {0xAE, 0xAF}, {0xB8, 0xBB},
                      {0xC0, 0xE0}, {0xE2, 0xE2}, {0xEE, 0xEE}}));
    // clang-format on
}

TEST(PageCommands, SetTheNt7502sRegistersAndResetOnlySome) {
    PageHost host{parallel()};
    const PageRegisters initial{.contrast = 32, .resistor_ratio = 4};
    EXPECT_EQ(host.model.registers(), initial);
    host.commands({0xAF, 0xA1, 0xC8, 0xA7, 0xA3, 0x45, 0xB3, 0x12, 0x04, 0x81, 0xC9, 0x22, 0x2B, 0xAD, 0x02});
    PageRegisters kept = initial;
    kept.display_on = kept.adc_reversed = kept.inverse = kept.bias_bit = true;
    kept.power_control = 3;
    PageRegisters all = kept;
    all.common_reversed = all.indicator_on = true;
    all.start_line = 5;
    all.page = 3;
    all.column = 0x24;
    all.contrast = 9;
    all.resistor_ratio = all.indicator_mode = 2;
    EXPECT_EQ(host.model.registers(), all);
    host.commands({0xE2});
    EXPECT_EQ(host.model.registers(), kept);
    host.reset();
    EXPECT_EQ(host.model.registers(), initial);
}

TEST(PageCommands, TakeOneByteEachOnTheNt7501) {
    PageHost host{parallel(PageChip::nt7501)};
    host.commands({0x81, 0xAD, 0x94});
    EXPECT_EQ(host.model.registers(), (PageRegisters{.contrast = 20, .indicator_on = true}));
}

TEST(PageCommands, ResetTheNt7450bToItsLastPage) {
    PageHost host{parallel(PageChip::nt7450b)};
    EXPECT_EQ(host.model.registers(), PageRegisters{.page = 3});
    host.commands({0xB9, 0xC7, 0xA8, 0xE2});
    EXPECT_EQ(host.model.registers(), (PageRegisters{.page = 3, .duty_32 = false}));
}

TEST(PageCommands, EnterAndLeaveStandbyAndSleep) {
    PageHost host{parallel()};
    host.commands({0xAD, 0x03, 0xAE, 0xA5});
    EXPECT_EQ(host.model.power(), PagePower::standby);
    host.commands({0xE2});
    EXPECT_EQ(host.model.power(), PagePower::sleep);
    host.commands({0xA4});
    EXPECT_EQ(host.model.power(), PagePower::awake);
    EXPECT_TRUE(host.model.history().wake_unfinished);
    host.commands({0xAD, 0x00});
    EXPECT_FALSE(host.model.history().wake_unfinished);
}

TEST(PageHistory, RecordsStartUpAndBlinks) {
    PageHost host{parallel()};
    host.wait(6'000'000);
    host.data({0, 0});
    host.commands({0x2F, 0xAF, 0xAF, 0xA5, 0xA4, 0x28});
    const PageHistory history = host.model.history();
    EXPECT_THAT(history.power_control_after_reset,
                testing::Optional(testing::AllOf(testing::Gt(6ms), testing::Lt(7ms))));
    EXPECT_EQ(history.noise_at_display_on, 9 * 132 - 2);
    EXPECT_EQ(history.blinks, 2U);
    EXPECT_EQ(history.resets, 1U);
    EXPECT_EQ(history.command_bytes, 6U);
    EXPECT_EQ(history.data_bytes, 2U);
}

std::set<std::string> provoked(const Bytes& commands, const Bytes& data = {},
                               const PageModule& module = parallel()) {
    PageHost host{module};
    host.commands(commands);
    host.data(data);
    return symbols(host.board);
}

TEST(PageProtocol, CatchesMisusedCommands) {
    EXPECT_THAT(provoked({0xF8}), ElementsAre("test command"));
    EXPECT_THAT(provoked({0xB9}), ElementsAre("undefined command"));
    EXPECT_THAT(provoked({0x81}, {0}), ElementsAre("double-byte command"));
    EXPECT_THAT(provoked({0xE0, 0x10}), ElementsAre("read-modify-write"));
    EXPECT_THAT(provoked({0x18, 0x03}, {0}), IsEmpty());
    EXPECT_THAT(provoked({0x18, 0x03}, {0, 0}), ElementsAre("column address"));
    EXPECT_THAT(provoked({79}, {0, 0}, parallel(PageChip::nt7450b)), ElementsAre("column address"));
}

TEST(PageProtocol, CatchesV0AboveTheAbsoluteMaximum) {
    EXPECT_THAT(provoked({0x27, 0x81, 39, 0x2F}), IsEmpty());
    EXPECT_THAT(provoked({0x27, 0x81, 40, 0x2F}), ElementsAre("V0"));
    EXPECT_THAT(provoked({0x27, 0x2F, 0x81, 40}), ElementsAre("V0"));
    EXPECT_THAT(provoked({0x27, 0x81, 63, 0x29}), IsEmpty());
}

TEST(PageProtocol, LetsAModulesOwnCommandsPass) {
    PageModule module = parallel();
    module.extra_commands = {0xF8, 0x03};
    PageHost host{module};
    host.commands({0xF8, 0x03});
    EXPECT_EQ(host.model.registers().column, 0);
    EXPECT_THAT(symbols(host.board), IsEmpty());
}

TEST(PageProtocol, CatchesPowerSaveWithTheExternalSupplyOn) {
    PageModule module = parallel();
    module.wiring.pins["vlcd"] = {30U};
    EXPECT_THAT(provoked({0xAE, 0xA5}, {}, module), IsEmpty());
    PageHost host{module};
    host.after(0, "vlcd", 1);
    host.commands({0xAE, 0xA5});
    EXPECT_THAT(symbols(host.board), ElementsAre("power save"));
}

TEST(PageProtocol, RejectsCommandsWhileResIsActive) {
    for (const PageChip chip : {PageChip::nt7502, PageChip::nt7450b}) {
        PageHost host{parallel(chip)};
        host.after(0, "reset", chip == PageChip::nt7450b ? 1 : 0);
        EXPECT_EQ(host.read(false), 0xF0);
        host.commands({0xAF});
        EXPECT_FALSE(host.model.registers().display_on);
        EXPECT_THAT(symbols(host.board), ElementsAre("RES"));
    }
}

TEST(PageProtocol, CatchesAChipThatWasNeverReset) {
    Board board;
    const PageModel model{board, {.wiring = {.pins = {{"reset", {4U}}}}, .spi = {"spi"}}};
    board.open_spi({.path = "spi", .hz = 1000})->write(Bytes{0xAF});
    EXPECT_THAT(symbols(board), ElementsAre("RES"));
}

TEST(PageProtocol, CatchesBothStrobesAtOnceAndAReadIntoOutputs) {
    PageHost host{parallel()};
    host.after(0, "rd", 0);
    EXPECT_THAT(symbols(host.board), ElementsAre("contention"));
    host.board.clear_violations();
    host.after(1000, "wr", 0);
    EXPECT_THAT(symbols(host.board), ElementsAre("RD and WR"));
}

TEST(PageProtocol, LosesStepOnAStrayClockUntilChipSelectEnds) {
    const PageModule module = wired_module(PageChip::nt7502, PageBus::serial);
    PageHost host{module};
    host.board.glitch({host.board.wire(module.wiring.pins.at("scl")[0])});
    host.commands({0xAF});
    host.after(0, "cs", 1);
    EXPECT_THAT(symbols(host.board), ElementsAre("partial byte"));
    host.select(0);
    host.commands({0xAF});
    EXPECT_THAT(host.model.take_log(), ElementsAre(PageByte{false, 0x57}, PageByte{false, 0xAF}));
}

TEST(PageScramble, UpsetsEachPartAlone) {
    PageHost host{wired_module(PageChip::nt7502, PageBus::serial)};
    const auto ram = host.model.ram();
    const PageRegisters registers = host.model.registers();
    EXPECT_LT(std::count(ram[0].begin(), ram[0].end(), 0), 10);
    host.model.scramble(PageModel::Part::ram, 99);
    EXPECT_NE(host.model.ram(), ram);
    EXPECT_EQ(host.model.registers(), registers);
    host.model.scramble(PageModel::Part::registers, 1);
    EXPECT_NE(host.model.registers(), registers);
    host.model.scramble(PageModel::Part::pending_command, 1);
    EXPECT_TRUE(host.model.registers().pending);
    host.model.scramble(PageModel::Part::serial_bits, 1);
    host.commands({0xE3});
    EXPECT_THAT(host.model.take_log(), ElementsAre(testing::Ne(PageByte{false, 0xE3})));
}

TEST(PageScramble, CanLeaveATestModeThatOnlyItsResetEnds) {
    PageHost host{parallel()};
    for (std::uint32_t seed = 0; !host.model.registers().test_mode; ++seed) {
        host.model.scramble(seed);
    }
    host.commands({0xE3, 0x20, 0xA4, 0x2F, 0xAF});
    EXPECT_THAT(host.dots(), IsEmpty());
    host.commands({0xF0});
    EXPECT_THAT(host.dots(), testing::Not(IsEmpty()));
}

}  // namespace lcdfb::sim::commands_test
