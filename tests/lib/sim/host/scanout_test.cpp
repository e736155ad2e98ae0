#include "io/error.hpp"
#include "tests/lib/sim/probe.hpp"

namespace lcdfb::sim::scanout_test {

using namespace std::chrono_literals;
using test::claim;
using test::Probe;
using testing::ElementsAre;

// A pixel lasts 1 us, a row 5 us and a frame 25 us.
struct Scanout : testing::Test {
    void draw(std::uint32_t pixel) {
        const io::Scanout::Buffer buffer = scanout->back_buffer();
        buffer.pixels[1] = pixel;
        buffer.pixels[buffer.stride] = pixel;
    }

    Board board;
    Probe probe{board, {Wire{9}, Wire{27}}};
    std::unique_ptr<io::Scanout> scanout = board.open_scanout("/dev/dri/card0", {1000, {2}, {2}});
};

TEST_F(Scanout, RepeatsABufferWithLowBlanking) {
    draw(1U << 5);
    scanout->request_flip();
    board.clock().wait(30us);
    EXPECT_THAT(probe.times(0), ElementsAre(1001, 2001, 5001, 6001, 26001, 27001));
}

TEST_F(Scanout, FlipsAtAFramesEdge) {
    draw(1U << 5);
    scanout->request_flip();
    board.clock().wait(3us);
    draw(1U << 23);
    scanout->request_flip();
    EXPECT_EQ(board.clock().now(), 3us);
    EXPECT_TRUE(scanout->wait_for_frame());
    EXPECT_EQ(board.clock().now(), 25us);
    EXPECT_FALSE(scanout->wait_for_frame());
    EXPECT_EQ(board.clock().now(), 50us);
    EXPECT_THAT(probe.times(0), ElementsAre(1001, 2001, 5001, 6001));
    EXPECT_THAT(probe.times(1), ElementsAre(26001, 27001, 30001, 31001));
}

TEST_F(Scanout, LeavesGpioOutputsAloneAndStopsLow) {
    const auto lines = claim(board, {27}, 1);
    draw(0xFFFFFF);
    scanout->request_flip();
    board.clock().wait(1500ns);
    EXPECT_EQ(probe.levels(), 0b11U);
    scanout.reset();
    board.clock().wait(1ms);
    EXPECT_EQ(probe.levels(), 0b10U);
    EXPECT_EQ(probe.edges.size(), 3U);
}

TEST(ScanoutInRgb666, PutsBit2OnGpio4) {
    for (const DpiOptions& dpi : {DpiOptions{.bus_format = DpiOptions::rgb666},
                                  {.raspberry_pi_kernel = false},
                                  {.connector_probed = false}}) {
        Board board{{.dpi = dpi}};
        Probe probe{board, {Wire{4}, Wire{5}, Wire{6}, Wire{10}}};
        const auto scanout = board.open_scanout("card", {1000, {2}, {2}});
        std::ranges::fill(scanout->back_buffer().pixels, 1U << 1 | 1U << 2 | 1U << 10);
        scanout->request_flip();
        board.clock().wait(1us);
        EXPECT_EQ(probe.levels(), 0b1001U);
    }
}

TEST(ScanoutOnAnRp1, ReportsAStopLongBeforeItsBufferEnds) {
    Board board{{.label = "pinctrl-rp1"}};
    board.open_scanout("card", {1000, {400}, {400}})->request_flip();
    EXPECT_THAT(test::symbols(board), ElementsAre("stop timeout"));
}

TEST_F(Scanout, RefusesWhatThePiCannotPlay) {
    EXPECT_THROW(scanout->wait_for_frame(), io::DeviceError);
    EXPECT_THROW(board.open_scanout("card", {999, {2}, {2}}), io::DeviceError);
    EXPECT_THROW(board.open_scanout("card", {1000, {.active = 2, .front_porch = 0}, {2}}), io::DeviceError);
}

}  // namespace lcdfb::sim::scanout_test
