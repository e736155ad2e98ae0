
#include "tests/lib/chip/scan/fixture.hpp"

namespace lcdfb::chip::scan::dpi_engine_test {

using namespace test;

TEST(DpiEngine, GoesDarkWhenItsOutputFails) {
    ScanFixture fixture{"bus = 'dpi'\nwidth = 32\nheight = 32\npins = { dispoff = 24, vlcd = 25 }"};
    fixture.driver->start({}, fixture.noise());
    fixture.board.set_fault("/dev/dri/card0", sim::DeviceFault::failing);
    EXPECT_THAT(error_of([&] { fixture.driver->show(fixture.noise()); }),
                testing::HasSubstr("/dev/dri/card0"));
    fixture.driver.reset();
    EXPECT_FALSE(fixture.level("dispoff"));
    EXPECT_FALSE(fixture.level("vlcd"));
    EXPECT_THAT(fixture.board.violations(), testing::IsEmpty());
}

}  // namespace lcdfb::chip::scan::dpi_engine_test
