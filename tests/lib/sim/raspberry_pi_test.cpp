#include "io/error.hpp"
#include "tests/lib/sim/probe.hpp"

namespace lcdfb::sim::raspberry_pi_test {

using namespace std::chrono_literals;
using test::claim;
using test::Probe;
using test::symbols;
using testing::ElementsAre;
using testing::IsEmpty;

constexpr std::uint32_t line_10 = 1U << 10;

TEST(BcmRegisters, MoveOutputsOnly) {
    Board board;
    const auto lines = claim(board, {10});
    const auto registers = board.map_registers("/dev/gpiomem", 0x1000);
    registers->store(0x1C, line_10 | 1U << 11);
    EXPECT_EQ(registers->load(0x34), line_10 | 0x1FF);
    lines->set(0);
    EXPECT_FALSE(board.level(10U));
    registers->store(0x1C, line_10);
    registers->store(0x28, line_10);
    EXPECT_FALSE(board.level(10U));
    EXPECT_THAT(symbols(board), IsEmpty());
}

TEST(BcmRegisters, ReportAStoreElsewhere) {
    Board board;
    board.map_registers("/dev/gpiomem", 0x1000)->store(0x04, 1);
    EXPECT_THAT(symbols(board), ElementsAre("register"));
}

TEST(BcmRegisters, AreMissingOnOtherBoards) {
    EXPECT_THROW(Board{{.label = "pinctrl-rp1"}}.map_registers("/dev/gpiomem", 0x1000), io::DeviceError);
    EXPECT_THROW(Board{{.label = "gpio0"}}.map_registers("/dev/gpiomem", 0x1000), io::DeviceError);
}

struct Rp1Registers : testing::Test {
    static constexpr std::size_t set = 0x12000;
    static constexpr std::size_t clear = 0x13000;
    static constexpr std::size_t in = 0x10008;

    std::int64_t pulse_width() {
        board.clock().wait(1ms);
        const auto times = probe.times(0);
        return times.size() == 2 ? times[1] - times[0] : -1;
    }

    Board board{{.label = "pinctrl-rp1"}};
    Probe probe{board, {Wire{10}}};
    std::unique_ptr<io::GpioLines> lines = claim(board, {10});
    std::unique_ptr<io::Registers> registers = board.map_registers("/dev/gpiomem0", 0x30000);
};

TEST_F(Rp1Registers, SwallowAWaitBetweenTwoStores) {
    registers->store(set, line_10);
    board.clock().wait(500ns);
    registers->store(clear, line_10);
    EXPECT_EQ(pulse_width(), 25);
}

TEST_F(Rp1Registers, KeepAWaitAfterALoad) {
    registers->store(set, line_10);
    EXPECT_NE(registers->load(in) & line_10, 0U);
    board.clock().wait(500ns);
    registers->store(clear, line_10);
    EXPECT_GE(pulse_width(), 500);
}

TEST_F(Rp1Registers, StretchAPulseByRepeatedStores) {
    for (int store = 0; store < 1000; ++store) {
        registers->store(set, line_10);
    }
    registers->store(clear, line_10);
    EXPECT_EQ(pulse_width(), 25 * 1000);
}

TEST_F(Rp1Registers, WriteAndToggleTheOutputs) {
    registers->store(0x10000, line_10);
    EXPECT_EQ(registers->load(0x10000), line_10);
    registers->store(0x11000, line_10);
    EXPECT_EQ(registers->load(0x10000), 0U);
}

TEST_F(Rp1Registers, LandBeforeALaterGpioCall) {
    registers->store(set, line_10);
    lines->set(0);
    board.clock().wait(1ms);
    EXPECT_FALSE(board.level(10U));
}

// A pixel lasts 1 us, a row 5 us and a frame 25 us.
struct Dpi : testing::Test {
    void draw(std::uint32_t pixel) {
        const io::Scanout::Buffer buffer = scanout->back_buffer();
        buffer.pixels[1] = pixel;
        buffer.pixels[buffer.stride] = pixel;
    }

    Board board;
    Probe probe{board, {Wire{9}, Wire{27}}};
    std::unique_ptr<io::Scanout> scanout = board.open_scanout("/dev/dri/card0", {1000, {2}, {2}});
};

TEST_F(Dpi, RepeatsABufferWithLowBlanking) {
    draw(1U << 5);
    scanout->flip();
    board.clock().wait(30us);
    EXPECT_THAT(probe.times(0), ElementsAre(1001, 2001, 5001, 6001, 26001, 27001));
}

TEST_F(Dpi, FlipsAtAFramesEdge) {
    draw(1U << 5);
    scanout->flip();
    board.clock().wait(3us);
    draw(1U << 23);
    scanout->flip();
    EXPECT_EQ(board.clock().now(), 25us);
    scanout->wait_for_frame();
    EXPECT_EQ(board.clock().now(), 50us);
    EXPECT_THAT(probe.times(0), ElementsAre(1001, 2001, 5001, 6001));
    EXPECT_THAT(probe.times(1), ElementsAre(26001, 27001, 30001, 31001));
}

TEST_F(Dpi, LeavesGpioOutputsAloneAndStopsLow) {
    const auto lines = claim(board, {27}, 1);
    draw(0xFFFFFF);
    scanout->flip();
    board.clock().wait(1500ns);
    EXPECT_EQ(probe.levels(), 0b11U);
    scanout.reset();
    board.clock().wait(1ms);
    EXPECT_EQ(probe.levels(), 0b10U);
    EXPECT_EQ(probe.edges.size(), 3U);
}

TEST_F(Dpi, RefusesWhatThePiCannotPlay) {
    EXPECT_THROW(scanout->wait_for_frame(), io::DeviceError);
    EXPECT_THROW(board.open_scanout("card", {999, {2}, {2}}), io::DeviceError);
    EXPECT_THROW(board.open_scanout("card", {1000, {.active = 2, .front_porch = 0}, {2}}), io::DeviceError);
}

}  // namespace lcdfb::sim::raspberry_pi_test
