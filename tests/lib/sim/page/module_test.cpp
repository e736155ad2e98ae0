#include <algorithm>

#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::sim::page::module_test {

using test::ManualPageHost;
using test::wired_module;
using testing::ElementsAre;
using testing::IsEmpty;

PageModule parallel(const std::string& chip = "nt7502") {
    return wired_module(chip, PageInterface::i8080);
}

TEST(ModuleScrambling, UpsetsEachPartAlone) {
    ManualPageHost host{wired_module("nt7502", PageInterface::serial)};
    const auto ram = host.model.ram();
    const PageRegisters registers = host.model.registers();
    EXPECT_LT(std::count(ram[0].begin(), ram[0].end(), 0), 10);
    host.model.scramble(PageModel::ScrambleTarget::ram, 99);
    EXPECT_NE(host.model.ram(), ram);
    EXPECT_EQ(host.model.registers(), registers);
    host.model.scramble(PageModel::ScrambleTarget::registers, 1);
    EXPECT_NE(host.model.registers(), registers);
    host.model.scramble(PageModel::ScrambleTarget::pending_command, 1);
    EXPECT_TRUE(host.model.registers().pending);
    host.model.scramble(PageModel::ScrambleTarget::serial_bits, 1);
    host.commands({0xE3});
    EXPECT_THAT(host.model.take_log(), ElementsAre(testing::Ne(PageByte{false, 0xE3})));
}

TEST(ModuleScrambling, CanLeaveATestModeThatOnlyItsResetEnds) {
    ManualPageHost host{parallel()};
    for (std::uint32_t seed = 0; !host.model.registers().test_mode; ++seed) {
        host.model.scramble(seed);
    }
    host.commands({0xE3, 0x20, 0xA4, 0x2F, 0xAF});
    EXPECT_THAT(host.dots(), IsEmpty());
    host.commands({0xF0});
    EXPECT_THAT(host.dots(), testing::Not(IsEmpty()));
}

TEST(ModulePlug, CutsTheChipsOffAndBringsThemBackAsAtPowerOn) {
    for (const PageInterface bus : {PageInterface::spi, PageInterface::i8080}) {
        ManualPageHost host{wired_module("st7565", bus)};
        const PageRegisters after_reset = host.model.registers();
        host.light();
        host.data({1});
        host.model.take_log();
        host.model.set_plugged(false);
        host.commands({0x2F, 0xAF, 0xF0, 0xE3, 0xE3});
        EXPECT_THAT(host.model.take_log(), IsEmpty());
        EXPECT_THAT(host.dots(), IsEmpty());
        host.model.set_plugged(true);
        EXPECT_EQ(host.model.registers(), after_reset);
        host.commands({0x2F, 0xAF});
        EXPECT_GT(host.dots().size(), 1000U);
        EXPECT_EQ(test::violated(host.board), "");
    }
}

TEST(ModulePlug, DoesNotBlameTheHostForAResetThatTheChipMissed) {
    Board board;
    PageModel model{board, {.chip = "nt7502", .wiring = {.pins = {{"reset", {4U}}}}, .spi = {"spi"}}};
    model.set_plugged(false);
    model.set_plugged(true);
    board.open_spi({.path = "spi", .hz = 1000})->write(test::Bytes{0xE3});
    EXPECT_EQ(test::violated(board), "");
}

}  // namespace lcdfb::sim::page::module_test
