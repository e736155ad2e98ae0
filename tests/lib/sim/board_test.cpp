#include <sstream>
#include <thread>

#include "io/error.hpp"
#include "tests/lib/sim/probe.hpp"

namespace lcdfb::sim::board_test {

using namespace std::chrono_literals;
using test::claim;
using test::Probe;
using test::symbols;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

auto fails_with(const std::string& words) {
    return testing::ThrowsMessage<io::DeviceError>(HasSubstr(words));
}

TEST(Board, JumpsItsClockAndNeverTurnsItBack) {
    Board board;
    board.clock().wait(24h);
    board.clock().wait_until(1s);
    EXPECT_EQ(board.clock().now(), 24h);
}

TEST(Board, FindsLinesByOffsetAndByName) {
    Board board;
    const auto chip = board.open_gpio("any");
    EXPECT_EQ(chip->offset_of("GPIO24"), 24U);
    EXPECT_NE(chip->offset_of("PA6"), chip->offset_of("PA7"));
    const auto lines = claim(board, {chip->offset_of("PA6")}, 1);
    EXPECT_TRUE(board.level("PA6"));
    EXPECT_THAT([&] { chip->offset_of(536U); }, fails_with("no line 536"));
}

TEST(Board, RestsLinesAtTheirPullAndKeepsAReleasedLevel) {
    Board board;
    EXPECT_TRUE(board.level(8U));
    EXPECT_FALSE(board.level(9U));
    claim(board, {8, 9}, 0b10);
    EXPECT_FALSE(board.claimed(9U));
    EXPECT_FALSE(board.level(8U));
    EXPECT_TRUE(board.level(9U));
}

TEST(Board, RefusesABusyLineAndNamesItsHolder) {
    Board board;
    board.hold(8U, "spi0 CS0");
    EXPECT_THAT(
        [&] {
            claim(board, {7, 8});
        },
        fails_with("line 8 of pinctrl-bcm2711 is held by \"spi0 CS0\""));
    const auto lines = claim(board, {7});
    EXPECT_THAT([&] { claim(board, {7}); }, fails_with("line 7"));
    EXPECT_THAT([&] { claim(board, {5, 5}); }, fails_with("line 5"));
}

TEST(Board, ChangesTheLinesOfOneCallInEveryOrder) {
    Board board;
    Probe probe{board, {Wire{10}, Wire{11}, Wire{12}}};
    const auto lines = claim(board, {10, 11, 12});
    std::set<unsigned> orders;
    for (int call = 0; call < 100; ++call) {
        probe.edges.clear();
        lines->set(call % 2 == 0 ? 0b111 : 0);
        ASSERT_EQ(probe.edges.size(), 3U);
        orders.insert(probe.edges[0].pin * 3 + probe.edges[1].pin);
    }
    EXPECT_EQ(orders.size(), 6U);
    EXPECT_EQ(board.clock().now(), 0ns);
}

TEST(Board, ChargesTheConfiguredTimeForAGpioCall) {
    Board board{{.gpio_call = 2us}};
    Probe probe{board, {Wire{10}}};
    claim(board, {10})->set(1);
    EXPECT_THAT(probe.times(0), ElementsAre(4000));
    EXPECT_EQ(board.traffic().gpio_calls, 2U);
}

TEST(Board, InvertsTheRolesThatTheWiringInverts) {
    Board board;
    Probe probe{board, {}};
    const io::Wiring wiring{.pins = {{"cs", {10U}}}, .inverted = {"cs"}};
    probe.connect(wiring, "cs", 0, false);
    probe.connect(wiring, "rd", 0, true);
    EXPECT_EQ(probe.levels(), 0b11U);
    claim(board, {10}, 1);
    EXPECT_EQ(probe.levels(), 0b10U);
}

TEST(Board, LetsAChipDriveInputsAndReportsContention) {
    Board board;
    Probe probe{board, {Wire{10}, Wire{11}}};
    const auto lines = claim(board, {10, 11}, 0b01);
    lines->make_inputs();
    probe.drive(0b11, 0b10);
    EXPECT_EQ(lines->get(), 0b10U);
    EXPECT_THAT([&] { lines->set(0); }, fails_with("inputs"));
    EXPECT_THAT(symbols(board), IsEmpty());
    lines->make_outputs(0b10);
    EXPECT_THAT(symbols(board), ElementsAre("contention"));
}

TEST(Board, ReportsTwoChipsThatDriveAWireApart) {
    Board board;
    const Wire wire = board.add_wire("between", true);
    Probe first{board, {wire}};
    Probe second{board, {wire}};
    first.drive(1, 0);
    EXPECT_EQ(second.levels(), 0U);
    first.release(1);
    EXPECT_EQ(second.levels(), 1U);
    first.drive(1, 0);
    EXPECT_THAT(symbols(board), IsEmpty());
    second.drive(1, 1);
    EXPECT_THAT(symbols(board), ElementsAre("contention"));
}

TEST(Board, KeepsTheFirstViolationsAndCountsAll) {
    Board board;
    Probe probe{board, {}};
    board.clock().wait(5ns);
    for (int count = 0; count < 1000; ++count) {
        probe.report("tX", "too soon");
    }
    EXPECT_EQ(board.violation_count(), 1000U);
    ASSERT_EQ(board.violations().size(), Board::kept_violations);
    EXPECT_EQ(describe(board.violations()[0]), "probe: tX at 5 ns: too soon");
    board.clear_violations();
    EXPECT_EQ(board.violation_count(), 0U);
}

TEST(Board, SticksSwapsAndGlitchesWires) {
    Board board;
    Probe probe{board, {Wire{10}, Wire{11}, Wire{12}}};
    const auto lines = claim(board, {10, 11, 12}, 0b001);
    board.stick(Wire{12}, true);
    board.swap(Wire{10}, Wire{11});
    EXPECT_EQ(probe.levels(), 0b110U);
    EXPECT_EQ(lines->get(), 0b101U);
    board.stick(Wire{12}, std::nullopt);
    board.swap(Wire{10}, Wire{11});
    EXPECT_EQ(probe.levels(), 0b001U);

    probe.edges.clear();
    board.glitch({Wire{12}});
    EXPECT_EQ(probe.times(2).size(), 2U);
    EXPECT_EQ(probe.levels(), 0b001U);
}

TEST(Board, LosesAndRegainsADevice) {
    Board board;
    const io::SpiSettings settings{.path = "/dev/spidev0.0", .hz = 1'000'000};
    const std::vector<std::uint8_t> byte{1};
    const auto spi = board.open_spi(settings);
    board.set_fault(settings.path, DeviceFault::missing, 1);
    spi->write(byte);
    EXPECT_THAT([&] { spi->write(byte); }, fails_with("/dev/spidev0.0 is missing"));
    EXPECT_THAT([&] { board.open_spi(settings); }, fails_with("/dev/spidev0.0 is missing"));
    board.set_fault(settings.path, DeviceFault::failing);
    EXPECT_THAT([&] { board.open_spi(settings)->write(byte); }, fails_with("/dev/spidev0.0 fails"));
    board.set_fault(settings.path, DeviceFault::none);
    spi->write(byte);
    EXPECT_EQ(board.traffic().spi_bytes, 2U);
    board.set_fault(Board::gpio_device, DeviceFault::failing);
    EXPECT_THAT([&] { claim(board, {4}); }, fails_with("gpio fails"));
    EXPECT_FALSE(board.claimed(4U));
}

TEST(Board, ClocksSpiAtItsSpeedAndSelectsOneDeviceOfABus) {
    Board board;
    const SpiWires wires = board.spi_wires("/dev/spidev0.0");
    Probe probe{board, {wires.clock, wires.select, board.spi_wires("/dev/spidev0.1").select}};
    const std::vector<std::uint8_t> bytes(10);
    board.open_spi({.path = "/dev/spidev0.1", .hz = 2'000'000, .select_hold = 3us})->write(bytes);
    const auto clocks = probe.times(0);
    ASSERT_EQ(clocks.size(), 160U);
    EXPECT_EQ(clocks[2] - clocks[0], 500);
    EXPECT_THAT(probe.times(1), IsEmpty());
    EXPECT_EQ(probe.times(2).back() - clocks.back(), 3250);
}

struct Expander : I2cTarget {
    explicit Expander(Board& host) : board{host} {}
    void on_i2c_write(std::uint8_t byte) override { writes.emplace_back(byte, board.clock().now()); }
    std::uint8_t on_i2c_read() override { return 0x5A; }

    Board& board;
    std::vector<std::pair<int, io::Time>> writes;
};

TEST(Board, TimesI2cBytesAndFailsWhereNothingAnswers) {
    Board board{{.i2c_hz = 400'000}};
    Expander expander{board};
    board.attach_i2c("/dev/i2c-1", 0x27, &expander);
    const auto device = board.open_i2c("/dev/i2c-1", 0x27);
    device->write(std::vector<std::uint8_t>{1, 2});
    EXPECT_THAT(expander.writes, ElementsAre(testing::Pair(1, 47500ns), testing::Pair(2, 70us)));
    EXPECT_EQ(device->read(), 0x5A);
    EXPECT_THAT([&] { board.open_i2c("/dev/i2c-1", 0x3F)->read(); }, fails_with("address 0x3f"));
}

TEST(Board, RemembersADimmerAfterItIsClosed) {
    Board board;
    board.open_dimmer({.device = "pwmchip0", .channel = 1, .period = 500us})->set_percent(40);
    EXPECT_FALSE(board.dimmer("pwmchip0", 0));
    const DimmerState state = board.dimmer("pwmchip0", 1).value_or(DimmerState{});
    EXPECT_EQ(state.percent, 40);
    EXPECT_EQ(state.period, 500us);
}

TEST(Board, TracesTheWiresThatHaveAChip) {
    Board board;
    Probe probe{board, {}};
    probe.connect({.pins = {{"a0", {24U}}}}, "a0", 0, false);
    std::ostringstream vcd;
    board.trace(&vcd);
    const auto lines = claim(board, {24, 25});
    board.clock().wait(99ns);
    lines->set(0b11);
    board.trace(nullptr);
    lines->set(0);
    EXPECT_EQ(vcd.str(),
              "$timescale 1 ns $end\n$scope module board $end\n$var wire 1 a GPIO24_a0 $end\n$upscope $end\n"
              "$enddefinitions $end\n#0\n0a\n#100\n1a\n#101\n");
}

TEST(Board, ServesSeveralThreads) {
    Board board;
    Probe probe{board, {Wire{10}, Wire{11}}};
    const auto toggle = [&](unsigned line) {
        const auto lines = claim(board, {line});
        for (int call = 1; call <= 5000; ++call) {
            lines->set(call % 2);
            board.clock().wait(1ns);
        }
    };
    std::thread other{toggle, 10};
    toggle(11);
    other.join();
    EXPECT_EQ(probe.edges.size(), 10000U);
}

}  // namespace lcdfb::sim::board_test
