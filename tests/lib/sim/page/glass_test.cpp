#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::sim::page::glass_test {

using namespace std::chrono_literals;
using test::Bytes;
using test::ManualPageHost;
using test::wired_module;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;
using testing::SizeIs;

PageModule nt7502() {
    return wired_module("nt7502", PageInterface::spi);
}

PageModule nt7450b(unsigned chips = 1) {
    return wired_module("nt7450b", PageInterface::m6800, chips);
}

/// Lights the selected chip with one dot, on line 2 of column 30.
void draw_dot(ManualPageHost& host) {
    host.light();
    host.address(0, 30);
    host.data({0x04});
}

std::vector<std::pair<int, int>> dot_after(const PageModule& module, const Bytes& commands = {}) {
    ManualPageHost host{module};
    draw_dot(host);
    host.commands(commands);
    EXPECT_THAT(host.board.violations(), IsEmpty());
    return host.dots();
}

TEST(Glass, FollowsTheChipsDirectionsAndStartLine) {
    EXPECT_THAT(dot_after(nt7502()), ElementsAre(Pair(30, 2)));
    EXPECT_THAT(dot_after(nt7502(), {0xA1}), ElementsAre(Pair(101, 2)));
    EXPECT_THAT(dot_after(nt7502(), {0xC8}), ElementsAre(Pair(30, 61)));
    EXPECT_THAT(dot_after(nt7502(), {0x45}), ElementsAre(Pair(30, 61)));
    EXPECT_THAT(dot_after(nt7450b(), {0xA1, 0xC5}), ElementsAre(Pair(49, 29)));
}

TEST(Glass, ShowsRubbishWhereTheNt7501sStartLineWouldHaveToWrap) {
    const PageModule module = wired_module("nt7501", PageInterface::spi);
    EXPECT_THAT(dot_after(module, {0xA1}), ElementsAre(Pair(70, 2)));
    EXPECT_THAT(dot_after(module, {0x40 + 32}), IsEmpty());
    EXPECT_THAT(dot_after(module, {0x40 + 33}), SizeIs(50));
}

TEST(Glass, FollowsTheModulesOffsetsAndMirroring) {
    PageModule module = nt7502();
    module.segment_offset = 4;
    module.common_offset = 32;
    EXPECT_THAT(dot_after(module), ElementsAre(Pair(26, 34)));
    module.mirror_x = module.mirror_y = true;
    EXPECT_THAT(dot_after(module), ElementsAre(Pair(101, 29)));
}

TEST(Glass, ReversesTheCommonsWithinTheDuty) {
    PageModule module = nt7502();
    module.height = 48;
    EXPECT_THAT(dot_after(module, {0xC8}), ElementsAre(Pair(30, 45)));
    module.duty = 55;
    EXPECT_THAT(dot_after(module, {0xC8, 0x40 + 60}), ElementsAre(Pair(30, 47)));
}

TEST(Glass, HasTheIconRowLastHoweverItIsMirrored) {
    PageModule module = nt7502();
    module.height = 33;
    module.mirror_y = true;
    ManualPageHost host{module};
    draw_dot(host);
    host.address(8, 5);
    host.data({0xFE, 0x01});
    EXPECT_THAT(host.dots(), ElementsAre(Pair(30, 29), Pair(6, 32)));
}

TEST(Glass, InvertsFillsAndBlanks) {
    EXPECT_THAT(dot_after(nt7502(), {0xA7}), SizeIs(128 * 64 - 1));
    EXPECT_THAT(dot_after(nt7502(), {0xA7, 0xA5}), SizeIs(128 * 64));
    EXPECT_THAT(dot_after(nt7502(), {0xAE}), IsEmpty());
    EXPECT_THAT(dot_after(nt7502(), {0xAE, 0xA5}), IsEmpty());
}

TEST(Glass, NeedsItsLcdSupply) {
    PageModule module = nt7502();
    EXPECT_THAT(dot_after(module, {0x2B}), IsEmpty());
    module.external_supply = true;
    EXPECT_THAT(dot_after(module, {0x28}), SizeIs(1));
    module.wiring.pins["vlcd"] = {30U};
    ManualPageHost host{module};
    draw_dot(host);
    EXPECT_THAT(host.dots(), IsEmpty());
    host.after(0, "vlcd", 1);
    EXPECT_THAT(host.dots(), SizeIs(1));
}

TEST(Glass, NeedsTheDutyThatItIsMadeFor) {
    PageModule module = nt7450b();
    EXPECT_THAT(dot_after(module, {0xA8}), IsEmpty());
    module.height = 16;
    EXPECT_THAT(dot_after(module), IsEmpty());
    EXPECT_THAT(dot_after(module, {0xA8}), SizeIs(1));
}

TEST(Glass, NeedsTheClockOnCl) {
    PageModule module = nt7450b();
    module.clock = {"pwmchip0", 1};
    ManualPageHost host{module};
    draw_dot(host);
    EXPECT_THAT(test::symbols(host.board), ElementsAre("tWLCL"));
    EXPECT_THAT(host.dots(), IsEmpty());
    host.board.open_dimmer({.device = "pwmchip0", .channel = 1, .period = 500us})->set_percent(50);
    EXPECT_THAT(host.dots(), SizeIs(1));
}

TEST(Glass, SpansChipsAndGoesDarkWithItsMaster) {
    PageModule module = nt7450b(2);
    module.width = 150;
    module.segments = 80;
    module.chip_widths = {70, 80};
    module.reversed_chips = {1};
    ManualPageHost host{module};
    draw_dot(host);
    host.select(1);
    draw_dot(host);
    EXPECT_THAT(host.dots(), ElementsAre(Pair(30, 2), Pair(119, 2)));
    host.select(0);
    host.commands({0xAE, 0xA5});
    EXPECT_THAT(host.dots(), IsEmpty());
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

TEST(Glass, GivesTheLastChipOnAnSpiBusTheRest) {
    ManualPageHost host{wired_module("nt7502", PageInterface::spi, 2)};
    host.light();
    host.select(1);
    draw_dot(host);
    EXPECT_THAT(host.dots(), ElementsAre(Pair(162, 2)));
}

TEST(Glass, MustFitItsChips) {
    const auto refused = [](auto change) {
        Board board;
        PageModule module = nt7502();
        change(module);
        EXPECT_THROW((PageModel{board, module}), std::invalid_argument);
    };
    refused([](PageModule& module) { module.segment_offset = 5; });
    refused([](PageModule& module) { module.height = 66; });
    refused([](PageModule& module) { module.duty = 33; });
    refused([](PageModule& module) { module.chip_widths = {64, 64}; });
    refused([](PageModule& module) { module.chip = "nt7450b"; });
    refused([](PageModule& module) { module.spi.clear(); });
}

}  // namespace lcdfb::sim::page::glass_test
