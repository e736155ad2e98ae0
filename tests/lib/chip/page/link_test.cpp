#include <fmt/core.h>

#include "io/error.hpp"
#include "tests/lib/chip/page/fixture.hpp"

namespace lcdfb::chip::page::link_test {

using namespace test;
using namespace std::chrono_literals;

class LinkOnEveryBus : public testing::TestWithParam<ChipAndBus> {};

TEST_P(LinkOnEveryBus, KeepsItsTimingHoweverLongAGpioCallTakes) {
    for (const io::Duration call : {0ns, 35ns, 2000ns}) {
        PageFixture fixture{GetParam().chip, GetParam().key() + "width = 20", {.gpio_call = call}};
        fixture.start();
        fixture.show(fixture.noise());
        EXPECT_EQ(fixture.glass(), fixture.picture);
    }
}

TEST_P(LinkOnEveryBus, WorksThroughARaspberryPisRegisters) {
    const bool parallel = GetParam().is_parallel();
    for (const char* label : {"pinctrl-bcm2711", "pinctrl-rp1"}) {
        PageFixture fixture{
            GetParam().chip,
            GetParam().key() + fmt::format("width = 20\ngpio_access = 'gpiomem'\nallow_reads = {}", parallel),
            {.label = label}};
        fixture.start();
        const sim::Traffic before = fixture.board->traffic();
        fixture.show(fixture.noise());
        EXPECT_EQ(fixture.board->traffic().gpio_calls, before.gpio_calls);
        EXPECT_EQ(fixture.board->traffic().register_stores > before.register_stores, GetParam().bus != "i2c");
        fixture.driver->heal();
        EXPECT_EQ(fixture.driver->counters().upsets, 0U);
        EXPECT_EQ(fixture.glass(), fixture.picture);
    }
}

TEST_P(LinkOnEveryBus, ThrowsForAFailingDeviceAndRecoversInANewDriver) {
    PageFixture fixture{GetParam().chip, GetParam().key() + "width = 40"};
    fixture.start();
    const std::string device = GetParam().bus == "spi"   ? "/dev/spidev0.0"
                               : GetParam().bus == "i2c" ? "/dev/i2c-1"
                                                         : sim::Board::gpio_device;
    fixture.board->set_fault(device, sim::DeviceFault::failing, 6);
    EXPECT_THROW(fixture.show(fixture.noise()), io::DeviceError);
    fixture.board->set_fault(device, sim::DeviceFault::none);
    fixture.start();
    EXPECT_EQ(fixture.glass(), fixture.picture);
    // The byte that was cut short ended as the lines were claimed anew.
    fixture.board->clear_violations();
}

INSTANTIATE_TEST_SUITE_P(Every, LinkOnEveryBus, testing::ValuesIn(every_chip_and_bus()), name_of);

TEST(Link, TakesTwoGpioCallsForAParallelByte) {
    for (const char* keys :
         {"bus = 8080\npins = { rd = 4, cs = 5 }", "bus = 6800\npins = { rw = 4, cs = 5 }"}) {
        PageFixture fixture{"nt7502", keys};
        fixture.start();
        const std::uint64_t before = fixture.board->traffic().gpio_calls;
        const std::uint64_t counted = fixture.driver->counters().bus_transfers;
        const int bytes = fixture.bytes_for(inverted(fixture.picture));
        const std::uint64_t calls = fixture.board->traffic().gpio_calls - before;
        // A0 changes twice a page, and the chip is deselected at the end.
        EXPECT_EQ(calls, 2U * bytes + 2 * 8 + 1);
        EXPECT_EQ(fixture.driver->counters().bus_transfers - counted, calls);
    }
}

TEST(Link, RunsAParallelBusAtTheDatasheetsCycle) {
    for (const auto& [chip, keys, cycle] : {std::tuple{"nt7502", "", 300ns},
                                            {"nt7501", "", 400ns},
                                            {"nt7450b", "", 2000ns},
                                            {"nt7450b", "logic_volts = 5", 1000ns}}) {
        PageFixture fixture{chip, std::string{"bus = 8080\n"} + keys};
        fixture.start();
        const io::Time before = fixture.board->clock().now();
        const int bytes = fixture.bytes_for(fixture.noise());
        EXPECT_LE(fixture.board->clock().now() - before, (bytes + 2) * cycle) << chip;
    }
}

TEST(Link, RunsSpiInModeThreeAndAtALowerSpeed) {
    for (const char* keys : {"spi_mode = 3\nspi_hz = 100_000", "bus = 'serial'\nspi_hz = 100_000"}) {
        PageFixture fixture{"nt7502", keys};
        fixture.start();
        const io::Time before = fixture.board->clock().now();
        const int bytes = fixture.bytes_for(fixture.noise());
        EXPECT_GE(fixture.board->clock().now() - before, bytes * 75us);
    }
}

TEST(Link, AllowsForInvertedLines) {
    PageFixture fixture{
        "nt7502", "bus = 6800\npins = { cs = 4, e = 5, reset = 6 }\ninverted_pins = ['cs', 'e', 'reset']"};
    fixture.start();
    EXPECT_EQ(fixture.glass(), fixture.picture);
    EXPECT_FALSE(fixture.board->level(4U));
}

// Two displays on one board, with the lines that both name marked as the configuration marks them.
void expect_sharing_works(PageConfig first, PageConfig second) {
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
    PageFixture one{std::move(first), board};
    PageFixture other{std::move(second), board};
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

TEST(LinksOfTwoDisplays, ShareAnSpiBusWithA0AndReset) {
    expect_sharing_works({"nt7502", "spi = '/dev/spidev0.0'\npins = { a0 = 24, reset = 25 }"},
                         {"nt7501", "spi = '/dev/spidev0.1'\npins = { a0 = 24, reset = 25 }"});
}

TEST(LinksOfTwoDisplays, ShareABitBangedBus) {
    expect_sharing_works({"nt7502", "width = 20\npins = { si = 10, scl = 11, a0 = 12, cs = 4 }"},
                         {"nt7501", "width = 20\npins = { si = 10, scl = 11, a0 = 12, cs = 5 }"});
}

TEST(LinksOfTwoDisplays, ShareTheirDataLines) {
    const std::string common = "pins = { data = [10, 11, 12, 13, 14, 15, 16, 17], a0 = 18, ";
    expect_sharing_works({"nt7502", common + "wr = 19, cs = 4 }"},
                         {"nt7450b", common + "wr = 19, cs = [5, 6] }"});
    expect_sharing_works({"nt7502", common + "wr = 19, cs = 4 }"}, {"nt7450b", common + "e = [20, 21] }"});
    expect_sharing_works({"nt7501", common + "rw = 19, e = 22 }\nallow_reads = true"},
                         {"nt7450b", common + "rw = 19, e = [20, 21] }"});
}

}  // namespace lcdfb::chip::page::link_test
