
#include "chip/scan/dpi_layout.hpp"
#include "chip/scan/timing.hpp"
#include "tests/lib/chip/scan/fixture.hpp"

namespace lcdfb::chip::scan::dpi_layout_test {

using namespace test;

TEST(DpiLayout, SuitsEveryPiOrSaysThatItDoesNot) {
    std::mt19937 random{4};
    int playable = 0;
    for (int trial = 0; trial < 500; ++trial) {
        chip::ScanSpec spec{.type = &chip_type("nt7701"),
                            .glass = {.width = 1 + static_cast<int>(random() % 640)},
                            .data_bits = random() % 2 == 0 ? 4 : 8,
                            .lines = 2 + static_cast<int>(random() % 479),
                            .frame_hz = 50 + static_cast<int>(random() % 200),
                            .gray_levels = 2 + static_cast<int>(random() % 15)};
        const DpiLayout layout = plan_dpi(spec);
        if (layout.problem.empty()) {
            ++playable;
            const io::VideoMode& mode = layout.mode;
            ASSERT_THAT(mode.clock_khz, testing::AllOf(testing::Ge(3400), testing::Le(16000)));
            ASSERT_LE(std::max(mode.horizontal.active, mode.vertical.active),
                      layout.fits_every_pi() ? 2048 : 4096);
            ASSERT_NEAR(rate_of(layout.period()) * 2 * (spec.gray_levels - 1), spec.frame_hz, 0.1);
        }
    }
    EXPECT_GT(playable, 400);
}

}  // namespace lcdfb::chip::scan::dpi_layout_test
