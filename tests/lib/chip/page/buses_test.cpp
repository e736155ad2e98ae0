#include <fmt/core.h>

#include "io/error.hpp"
#include "tests/lib/chip/page/bench.hpp"

namespace lcdfb::chip::buses_test {

using namespace test;

using namespace std::chrono_literals;

class PageBuses : public testing::TestWithParam<ChipAndBus> {};

TEST_P(PageBuses, KeepTheirTimingHoweverLongAGpioCallTakes) {
    for (const io::Duration call : {0ns, 35ns, 2000ns}) {
        PageBench bench{GetParam().chip, GetParam().key() + "width = 20", {.gpio_call = call}};
        bench.start();
        bench.show(bench.noise());
        EXPECT_EQ(bench.glass(), bench.picture);
    }
}

TEST_P(PageBuses, WorkThroughARaspberryPisRegisters) {
    const bool parallel = GetParam().bus == "8080" || GetParam().bus == "6800";
    for (const char* label : {"pinctrl-bcm2711", "pinctrl-rp1"}) {
        PageBench bench{
            GetParam().chip,
            GetParam().key() + fmt::format("width = 20\ngpio_access = 'gpiomem'\nallow_reads = {}", parallel),
            {.label = label}};
        bench.start();
        const sim::Traffic before = bench.board->traffic();
        bench.show(bench.noise());
        EXPECT_EQ(bench.board->traffic().gpio_calls, before.gpio_calls);
        EXPECT_GT(bench.board->traffic().register_stores, before.register_stores);
        bench.driver->heal();
        EXPECT_EQ(bench.driver->counters().upsets, 0U);
        EXPECT_EQ(bench.glass(), bench.picture);
    }
}

TEST_P(PageBuses, AFailingDeviceThrowsAndANewDriverRecovers) {
    PageBench bench{GetParam().chip, GetParam().key() + "width = 40"};
    bench.start();
    const std::string device = GetParam().bus == "spi" ? "/dev/spidev0.0" : sim::Board::gpio_device;
    bench.board->set_fault(device, sim::Fault::failing, 6);
    EXPECT_THROW(bench.show(bench.noise()), io::DeviceError);
    bench.board->set_fault(device, sim::Fault::none);
    bench.start();
    EXPECT_EQ(bench.glass(), bench.picture);
    // The byte that was cut short ended as the lines were claimed anew.
    bench.board->clear_violations();
}

INSTANTIATE_TEST_SUITE_P(Every, PageBuses, testing::ValuesIn(every_chip_and_bus()), name_of);

TEST(PageBus, AParallelByteTakesTwoGpioCalls) {
    for (const char* keys :
         {"bus = 8080\npins = { rd = 4, cs = 5 }", "bus = 6800\npins = { rw = 4, cs = 5 }"}) {
        PageBench bench{"nt7502", keys};
        bench.start();
        const std::uint64_t before = bench.board->traffic().gpio_calls;
        const std::uint64_t counted = bench.driver->counters().bus_transfers;
        const int bytes = bench.bytes_for(inverted(bench.picture));
        const std::uint64_t calls = bench.board->traffic().gpio_calls - before;
        // A0 changes twice a page, and the chip is deselected at the end.
        EXPECT_EQ(calls, 2U * bytes + 2 * 8 + 1);
        EXPECT_EQ(bench.driver->counters().bus_transfers - counted, calls);
    }
}

TEST(PageBus, AParallelBusRunsAtTheDatasheetsCycle) {
    for (const auto& [chip, keys, cycle] : {std::tuple{"nt7502", "", 300ns},
                                            {"nt7501", "", 400ns},
                                            {"nt7450b", "", 2000ns},
                                            {"nt7450b", "logic_volts = 5", 1000ns}}) {
        PageBench bench{chip, std::string{"bus = 8080\n"} + keys};
        bench.start();
        const io::Time before = bench.board->clock().now();
        const int bytes = bench.bytes_for(bench.noise());
        EXPECT_LE(bench.board->clock().now() - before, (bytes + 2) * cycle) << chip;
    }
}

TEST(PageBus, SpiRunsInModeThreeAndAtALowerSpeed) {
    for (const char* keys : {"spi_mode = 3\nspi_hz = 100_000", "bus = 'serial'\nspi_hz = 100_000"}) {
        PageBench bench{"nt7502", keys};
        bench.start();
        const io::Time before = bench.board->clock().now();
        const int bytes = bench.bytes_for(bench.noise());
        EXPECT_GE(bench.board->clock().now() - before, bytes * 75us);
    }
}

TEST(PageBus, InvertedLinesAreAllowedFor) {
    PageBench bench{"nt7502",
                    "bus = 6800\npins = { cs = 4, e = 5, reset = 6 }\ninverted_pins = ['cs', 'e', 'reset']"};
    bench.start();
    EXPECT_EQ(bench.glass(), bench.picture);
    EXPECT_FALSE(bench.board->level(4U));
}

// Two displays on one board, with the lines that both name marked as the configuration marks them.
void take_turns(PageDisplay first, PageDisplay second) {
    int group = 0;
    for (const auto& [role, lines] : first.wiring.pins) {
        ++group;
        if (second.wiring.count(role) > 0 && second.wiring.pins.at(role) == lines) {
            for (const io::Line& line : lines) {
                first.wiring.shared[line] = second.wiring.shared[line] = group;
            }
        }
    }
    const auto board = std::make_shared<sim::Board>();
    PageBench one{std::move(first), board};
    PageBench other{std::move(second), board};
    one.start();
    other.start();
    for (int round = 0; round < 3; ++round) {
        one.show(one.noise());
        other.show(inverted(other.noise()));
        one.driver->heal();
        other.start();
        EXPECT_EQ(one.glass(), one.picture);
        EXPECT_EQ(other.glass(), other.picture);
    }
    EXPECT_EQ(one.model->history().blinks, 0U);
    EXPECT_EQ(one.driver->counters().upsets, 0U);
}

TEST(PageSharing, TwoDisplaysShareAnSpiBusWithA0AndReset) {
    take_turns({"nt7502", "spi = '/dev/spidev0.0'\npins = { a0 = 24, reset = 25 }"},
               {"nt7501", "spi = '/dev/spidev0.1'\npins = { a0 = 24, reset = 25 }"});
}

TEST(PageSharing, TwoDisplaysShareABitBangedBus) {
    take_turns({"nt7502", "width = 20\npins = { si = 10, scl = 11, a0 = 12, cs = 4 }"},
               {"nt7501", "width = 20\npins = { si = 10, scl = 11, a0 = 12, cs = 5 }"});
}

TEST(PageSharing, TwoDisplaysShareTheirDataLines) {
    const std::string common = "pins = { data = [10, 11, 12, 13, 14, 15, 16, 17], a0 = 18, ";
    take_turns({"nt7502", common + "wr = 19, cs = 4 }"}, {"nt7450b", common + "wr = 19, cs = [5, 6] }"});
    take_turns({"nt7502", common + "wr = 19, cs = 4 }"}, {"nt7450b", common + "e = [20, 21] }"});
    take_turns({"nt7501", common + "rw = 19, e = 22 }\nallow_reads = true"},
               {"nt7450b", common + "rw = 19, e = [20, 21] }"});
}

}  // namespace lcdfb::chip::buses_test
