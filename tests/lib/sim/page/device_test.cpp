#include <algorithm>

#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::sim::page::device_test {

using namespace std::chrono_literals;
using test::Bytes;
using test::ManualPageHost;
using test::symbols;
using test::wired_module;
using testing::ElementsAre;
using testing::IsEmpty;

PageModule parallel(const std::string& chip = "nt7502") {
    return wired_module(chip, PageInterface::i8080);
}

TEST(DeviceHistory, RecordsStartUpAndBlinks) {
    ManualPageHost host{parallel()};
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

std::set<std::string> violations_after(const Bytes& commands, const Bytes& data = {},
                                       const PageModule& module = parallel()) {
    ManualPageHost host{module};
    host.commands(commands);
    host.data(data);
    return symbols(host.board);
}

TEST(Device, CatchesMisusedCommands) {
    EXPECT_THAT(violations_after({0xF8}), ElementsAre("test command"));
    EXPECT_THAT(violations_after({0xB9}), ElementsAre("undefined command"));
    EXPECT_THAT(violations_after({0x81}, {0}), ElementsAre("double-byte command"));
    EXPECT_THAT(violations_after({0xE0, 0x10}), ElementsAre("read-modify-write"));
    EXPECT_THAT(violations_after({0x18, 0x03}, {0}), IsEmpty());
    EXPECT_THAT(violations_after({0x18, 0x03}, {0, 0}), ElementsAre("column address"));
    EXPECT_THAT(violations_after({79}, {0, 0}, parallel("nt7450b")), ElementsAre("column address"));
}

TEST(Device, CatchesV0AboveTheAbsoluteMaximum) {
    EXPECT_THAT(violations_after({0x27, 0x81, 39, 0x2F}), IsEmpty());
    EXPECT_THAT(violations_after({0x27, 0x81, 40, 0x2F}), ElementsAre("V0"));
    EXPECT_THAT(violations_after({0x27, 0x2F, 0x81, 40}), ElementsAre("V0"));
    EXPECT_THAT(violations_after({0x27, 0x81, 63, 0x29}), IsEmpty());
}

TEST(Device, LetsAModulesOwnCommandsPass) {
    PageModule module = parallel();
    module.extra_commands = {0xF8, 0x03};
    ManualPageHost host{module};
    host.commands({0xF8, 0x03});
    EXPECT_EQ(host.model.registers().column, 0);
    EXPECT_THAT(symbols(host.board), IsEmpty());
}

TEST(Device, CatchesPowerSaveWithTheExternalSupplyOn) {
    PageModule module = parallel();
    module.wiring.pins["vlcd"] = {30U};
    EXPECT_THAT(violations_after({0xAE, 0xA5}, {}, module), IsEmpty());
    ManualPageHost host{module};
    host.after(0, "vlcd", 1);
    host.commands({0xAE, 0xA5});
    EXPECT_THAT(symbols(host.board), ElementsAre("power save"));
}

TEST(Device, RejectsCommandsWhileResIsActive) {
    for (const std::string chip : {"nt7502", "nt7450b"}) {
        ManualPageHost host{parallel(chip)};
        host.after(0, "reset", chip == "nt7450b" ? 1 : 0);
        EXPECT_EQ(host.read(false), 0xF0);
        host.commands({0xAF});
        EXPECT_FALSE(host.model.registers().display_on);
        EXPECT_THAT(symbols(host.board), ElementsAre("RES"));
    }
}

TEST(Device, CatchesAChipThatWasNeverReset) {
    Board board;
    const PageModel model{board, {.chip = "nt7502", .wiring = {.pins = {{"reset", {4U}}}}, .spi = {"spi"}}};
    board.open_spi({.path = "spi", .hz = 1000})->write(Bytes{0xAF});
    EXPECT_THAT(symbols(board), ElementsAre("RES"));
}

TEST(Device, CatchesBothStrobesAtOnceAndAReadIntoOutputs) {
    ManualPageHost host{parallel()};
    host.after(0, "rd", 0);
    EXPECT_THAT(symbols(host.board), ElementsAre("contention"));
    host.board.clear_violations();
    host.after(1000, "wr", 0);
    EXPECT_THAT(symbols(host.board), ElementsAre("RD and WR"));
}

TEST(Device, LosesStepOnAStrayClockUntilChipSelectEnds) {
    const PageModule module = wired_module("nt7502", PageInterface::serial);
    ManualPageHost host{module};
    host.board.glitch({host.board.wire(module.wiring.pins.at("scl")[0])});
    host.commands({0xAF});
    host.after(0, "cs", 1);
    EXPECT_THAT(symbols(host.board), ElementsAre("partial byte"));
    host.select(0);
    host.commands({0xAF});
    EXPECT_THAT(host.model.take_log(), ElementsAre(PageByte{false, 0x57}, PageByte{false, 0xAF}));
}

}  // namespace lcdfb::sim::page::device_test
