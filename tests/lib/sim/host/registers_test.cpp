#include "io/error.hpp"
#include "tests/lib/sim/probe.hpp"

namespace lcdfb::sim::registers_test {

using namespace std::chrono_literals;
using test::claim;
using test::Probe;
using test::symbols;
using testing::ElementsAre;
using testing::IsEmpty;

constexpr std::uint32_t line_10 = 1U << 10;

TEST(RegistersOfABcm, MoveOutputsOnly) {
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

TEST(RegistersOfABcm, ReportAStoreElsewhere) {
    Board board;
    board.map_registers("/dev/gpiomem", 0x1000)->store(0x04, 1);
    EXPECT_THAT(symbols(board), ElementsAre("register"));
}

TEST(RegistersOfABcm, AreMissingOnOtherBoards) {
    EXPECT_THROW(Board{{.label = "pinctrl-rp1"}}.map_registers("/dev/gpiomem", 0x1000), io::DeviceError);
    EXPECT_THROW(Board{{.label = "gpio0"}}.map_registers("/dev/gpiomem", 0x1000), io::DeviceError);
}

struct RegistersOfAnRp1 : testing::Test {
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

TEST_F(RegistersOfAnRp1, SwallowAWaitBetweenTwoCallsToTheKernelToo) {
    lines->set(1);
    board.clock().wait(500ns);
    lines->set(0);
    EXPECT_EQ(pulse_width(), 25);
}

TEST_F(RegistersOfAnRp1, SwallowAWaitBetweenTwoStores) {
    registers->store(set, line_10);
    board.clock().wait(500ns);
    registers->store(clear, line_10);
    EXPECT_EQ(pulse_width(), 25);
}

TEST_F(RegistersOfAnRp1, KeepAWaitAfterALoad) {
    registers->store(set, line_10);
    EXPECT_NE(registers->load(in) & line_10, 0U);
    board.clock().wait(500ns);
    registers->store(clear, line_10);
    EXPECT_GE(pulse_width(), 500);
}

TEST_F(RegistersOfAnRp1, StretchAPulseByRepeatedStores) {
    for (int store = 0; store < 1000; ++store) {
        registers->store(set, line_10);
    }
    registers->store(clear, line_10);
    EXPECT_EQ(pulse_width(), 25 * 1000);
}

TEST_F(RegistersOfAnRp1, WriteAndToggleTheOutputs) {
    registers->store(0x10000, line_10);
    EXPECT_EQ(registers->load(0x10000), line_10);
    registers->store(0x11000, line_10);
    EXPECT_EQ(registers->load(0x10000), 0U);
}

TEST_F(RegistersOfAnRp1, LandBeforeALaterGpioCall) {
    registers->store(set, line_10);
    lines->set(0);
    board.clock().wait(1ms);
    EXPECT_FALSE(board.level(10U));
}

}  // namespace lcdfb::sim::registers_test
