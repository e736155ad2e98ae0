#include <map>

#include "chip/scan/dpi_painter.hpp"
#include "chip/scan/dpi_signals.hpp"
#include "chip/scan/timing.hpp"
#include "tests/lib/chip/scan/fixture.hpp"

namespace lcdfb::chip::scan::dpi_painter_test {

using namespace test;

EncodedPicture encoded(const Waveform& waveform, const chip::Frame& frame) {
    EncodedPicture picture = waveform.blank_picture();
    waveform.encode(frame, false, picture);
    return picture;
}

// The FR-high time less the FR-low time for each number of LP pulses since FLM, and for each data word that
// is latched then. Where each is 0, no pixel has DC, selected or not.
std::map<std::pair<int, std::uint32_t>, int> dpi_charges(const std::string& keys) {
    const ScanConfig config{"bus = 'dpi'\n" + keys};
    const Waveform waveform{config.spec};
    const DpiLayout layout = plan_dpi(config.spec);
    const io::VideoMode& mode = layout.mode;
    const std::size_t stride = mode.horizontal.total();
    std::vector<std::uint32_t> pixels(stride * mode.vertical.total());
    const chip::Glass& glass = config.spec.glass;
    const auto picture = encoded(waveform, gray_bands(glass.width, glass.height, config.spec.gray_levels));
    EXPECT_EQ(DpiPainter(waveform, layout).paint(picture, {pixels, stride}), 0);

    std::map<std::pair<int, std::uint32_t>, int> charges;
    int line = waveform.lines();
    int* charge = &charges[{line, 0}];
    std::uint32_t shifted = 0;
    std::uint32_t before = 0;
    for (const std::uint32_t pixel : pixels) {
        const std::uint32_t fallen = before & ~pixel;
        if ((fallen >> DpiBits::xck & 1U) != 0) {
            shifted = shifted * 31 + (pixel >> DpiBits::data);
        }
        if ((fallen >> DpiBits::lp & 1U) != 0) {
            line = (pixel >> DpiBits::flm & 1U) != 0 ? 0 : line + 1;
            charge = &charges[{line, std::exchange(shifted, 0)}];
        }
        *charge += (pixel >> DpiBits::fr & 1U) != 0 ? 1 : -1;
        before = pixel;
    }
    EXPECT_GT(charges.size(), static_cast<std::size_t>(waveform.lines()));
    return charges;
}

TEST(DpiPainter, BalancesFrExactlyInEveryLineAndInTheGapWithBlankingCounted) {
    for (const char* keys :
         {"width = 320\nheight = 240", "width = 160\nheight = 160\ndata_bits = 8\nfr_lines = 8",
          "width = 64\nheight = 64\nxck_hz = 150000\nfr_lines = 5",
          "width = 16\nheight = 480\ngray_levels = 5\nfr_lines = 13",
          "width = 32\nheight = 400\ndata_bits = 8\ngray_levels = 16\nframe_hz = 240"}) {
        EXPECT_THAT(dpi_charges(keys), testing::Each(testing::Pair(testing::_, 0))) << keys;
    }
}

TEST(DpiPainter, ShowsGrayWithSeveralSlotsInAVideoLine) {
    ScanFixture fixture{"bus = 'dpi'\nwidth = 16\nheight = 120\ngray_levels = 16\nframe_hz = 240"};
    ASSERT_GT(plan_dpi(fixture.spec).slots_in_a_line, 1);
    fixture.driver->start({}, gray_bands(16, 120, 16));
    const sim::ScanMeasurement seen = fixture.measure_cycles();
    EXPECT_LE(seen.longest_row - seen.shortest_row, io::Duration{1});
    EXPECT_NEAR(seen.worst_pixel_dc, 0, 1e-4);
    EXPECT_EQ(fixture.model.glass().at(6, 100), 103 % 16 * 17);
    EXPECT_THAT(fixture.board.violations(), testing::IsEmpty());
}

}  // namespace lcdfb::chip::scan::dpi_painter_test
