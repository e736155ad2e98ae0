#include "chip/scan/guard.hpp"
#include "tests/lib/chip/scan/fixture.hpp"

namespace lcdfb::chip::scan::guard_test {

using namespace test;
using testing::HasSubstr;

TEST(GuardSwitchOff, TakesDispoffAndThenVlcdLowAfterBothWereLeftHigh) {
    const ScanConfig config{"pins = { dispoff = 24, vlcd = 25 }"};
    sim::Board board;
    board.open_gpio("")->request(std::array{24U, 25U}, 3);
    sim::ScanModel model{board, display::describe_module(config.spec, config.wiring)};
    ASSERT_TRUE(model.lit());
    switch_off(config.spec, {board, config.wiring, "main"});
    EXPECT_FALSE(board.level(24U));
    EXPECT_FALSE(board.level(25U));
    EXPECT_THAT(board.violations(), testing::IsEmpty());
}

TEST(GuardSwitchOff, StillCutsVlcdWhereDispoffIsBusy) {
    const ScanConfig config{"pins = { dispoff = 24, vlcd = 25 }"};
    sim::Board board;
    board.open_gpio("")->request(std::array{25U}, 1);
    board.hold(24U, "somebody");
    EXPECT_THAT(error_of([&] {
                    switch_off(config.spec, {board, config.wiring, "main"});
                }),
                HasSubstr("somebody"));
    EXPECT_FALSE(board.level(25U));
}

}  // namespace lcdfb::chip::scan::guard_test
