#include <bit>
#include <map>

#include "chip/scan/dpi_painter.hpp"
#include "chip/scan/timing.hpp"
#include "tests/lib/chip/scan/panel.hpp"

namespace lcdfb::chip::waveform_test {

using namespace test;

using chip::DpiBits;

std::vector<chip::Word> words_of(const chip::Waveform& waveform, const chip::ScanPicture& picture, int frame,
                                 int line) {
    std::vector<chip::Word> words(waveform.clocks());
    waveform.words(picture, frame, line, words);
    return words;
}

chip::ScanPicture encoded(const chip::Waveform& waveform, const chip::Frame& frame) {
    chip::ScanPicture picture = waveform.blank_picture();
    waveform.encode(frame, false, picture);
    return picture;
}

TEST(ScanWaveform, PutsSegmentZeroOnTheTopDataBitOfTheFirstClock) {
    const auto corner = painted(16, 2, [](int x, int y) { return x == 0 && y == 0; });
    const ScanConfig four{"width = 16\nheight = 2"};
    const ScanConfig eight{"width = 16\nheight = 2\ndata_bits = 8"};
    const chip::Waveform narrow{four.spec};
    const chip::Waveform wide{eight.spec};
    EXPECT_THAT(words_of(narrow, encoded(narrow, corner), 0, 0), testing::ElementsAre(8, 0, 0, 0));
    EXPECT_THAT(words_of(wide, encoded(wide, corner), 0, 0), testing::ElementsAre(128, 0));
}

TEST(ScanWaveform, DarkensTheSameShareOfAnEvenGrayInEveryRowOfEveryFrame) {
    for (int levels = 3; levels <= 16; ++levels) {
        const int width = 16 * (levels - 1);
        const ScanConfig config{"height = 4\nwidth = " + std::to_string(width) +
                                "\ngray_levels = " + std::to_string(levels)};
        const chip::Waveform waveform{config.spec};
        for (int level = 0; level < levels; ++level) {
            pixel::Graymap gray{width, 4, levels};
            std::ranges::fill(gray.bytes(), level);
            const chip::ScanPicture picture = encoded(waveform, gray);
            for (int frame = 0; frame < waveform.cycle_frames(); ++frame) {
                int dark = 0;
                for (const chip::Word word : words_of(waveform, picture, frame, frame % 4)) {
                    dark += std::popcount(word);
                }
                ASSERT_EQ(dark, 16 * level) << levels << " levels, frame " << frame;
            }
        }
    }
}

TEST(ScanWaveform, DarkensEveryPixelEquallyOftenAtBothPolaritiesInEachCycle) {
    for (int levels = 2; levels <= 16; ++levels) {
        for (const int fr_lines : {0, 1, 4, 5}) {
            const ScanConfig config{"width = 32\nheight = 8\ngray_levels = " + std::to_string(levels) +
                                    "\nfr_lines = " + std::to_string(fr_lines)};
            const chip::Waveform waveform{config.spec};
            const chip::ScanPicture picture = encoded(waveform, gray_bands(32, 8, levels));
            std::vector<int> charge(32 * 8);
            for (int frame = 3 * waveform.cycle_frames(); frame < 4 * waveform.cycle_frames(); ++frame) {
                for (int line = 0; line < 8; ++line) {
                    const auto words = words_of(waveform, picture, frame, line);
                    for (int x = 0; x < 32; ++x) {
                        const int drive = 1 + (words[x / 4] >> (x % 4) & 1);
                        charge[line * 32 + x] += waveform.latch(frame, line).fr ? drive : -drive;
                    }
                }
            }
            ASSERT_THAT(charge, testing::Each(0)) << levels << " levels, fr_lines " << fr_lines;
        }
    }
}

TEST(ScanWaveform, TurnsFrEveryFewLinesAndMovesTheTurnsOn) {
    const ScanConfig config{"width = 16\nheight = 10\nfr_lines = 3"};
    const chip::Waveform waveform{config.spec};
    const auto fr_of = [&](int frame) {
        std::string levels;
        for (int line = 0; line < 10; ++line) {
            levels += waveform.latch(frame, line).fr ? '-' : '_';
        }
        return levels;
    };
    EXPECT_EQ(fr_of(0), "---___---_");
    EXPECT_EQ(fr_of(1), "___---___-");
    EXPECT_EQ(fr_of(2), "--___---__");
}

// The FR-high time less the FR-low time for each number of LP pulses since FLM, and for each data word that
// is latched then. Where each is 0, no pixel has DC, selected or not.
std::map<std::pair<int, std::uint32_t>, int> dpi_charges(const std::string& keys) {
    const ScanConfig config{"bus = 'dpi'\n" + keys};
    const chip::Waveform waveform{config.spec};
    const chip::DpiLayout layout = chip::plan_dpi(config.spec);
    const io::VideoMode& mode = layout.mode;
    const std::size_t stride = mode.horizontal.total();
    std::vector<std::uint32_t> pixels(stride * mode.vertical.total());
    const chip::Glass& glass = config.spec.glass;
    const auto picture = encoded(waveform, gray_bands(glass.width, glass.height, config.spec.gray_levels));
    EXPECT_EQ(chip::DpiPainter(waveform, layout).paint(picture, {pixels, stride}), 0);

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

TEST(DpiBuffer, BalancesFrExactlyInEveryLineAndInTheGapWithBlankingCounted) {
    for (const char* keys :
         {"width = 320\nheight = 240", "width = 160\nheight = 160\ndata_bits = 8\nfr_lines = 8",
          "width = 16\nheight = 480\ngray_levels = 5\nfr_lines = 13",
          "width = 32\nheight = 400\ndata_bits = 8\ngray_levels = 16\nframe_hz = 240"}) {
        EXPECT_THAT(dpi_charges(keys), testing::Each(testing::Pair(testing::_, 0))) << keys;
    }
}

TEST(DpiLayout, SuitsEveryPiOrSaysThatItDoesNot) {
    std::mt19937 random{4};
    int playable = 0;
    for (int trial = 0; trial < 500; ++trial) {
        chip::ScanSpec spec{.glass = {.width = 1 + static_cast<int>(random() % 640)},
                            .data_bits = random() % 2 == 0 ? 4 : 8,
                            .lines = 2 + static_cast<int>(random() % 479),
                            .frame_hz = 50 + static_cast<int>(random() % 200),
                            .gray_levels = 2 + static_cast<int>(random() % 15)};
        const chip::DpiLayout layout = chip::plan_dpi(spec);
        if (layout.problem.empty()) {
            ++playable;
            const io::VideoMode& mode = layout.mode;
            ASSERT_THAT(mode.clock_khz, testing::AllOf(testing::Ge(3400), testing::Le(16000)));
            ASSERT_LE(std::max(mode.horizontal.active, mode.vertical.active),
                      layout.fits_every_pi() ? 2048 : 4096);
            ASSERT_NEAR(chip::rate_of(layout.period()) * 2 * (spec.gray_levels - 1), spec.frame_hz, 0.1);
        }
    }
    EXPECT_GT(playable, 400);
}

TEST(DpiBuffer, ShowsGrayWithSeveralSlotsInAVideoLine) {
    Panel panel{"bus = 'dpi'\nwidth = 16\nheight = 120\ngray_levels = 16\nframe_hz = 240"};
    ASSERT_GT(chip::plan_dpi(panel.spec).slots_in_a_line, 1);
    panel.driver->start({}, gray_bands(16, 120, 16));
    const sim::ScanMeasurement seen = panel.measure_cycles();
    EXPECT_LE(seen.longest_row - seen.shortest_row, io::Duration{1});
    EXPECT_NEAR(seen.worst_pixel_dc, 0, 1e-4);
    EXPECT_EQ(panel.model.glass().at(6, 100), 103 % 16 * 17);
    EXPECT_THAT(panel.board.violations(), testing::IsEmpty());
}

TEST(DpiEngine, GoesDarkWhenItsOutputFails) {
    Panel panel{"bus = 'dpi'\nwidth = 32\nheight = 32\npins = { dispoff = 24, vlcd = 25 }"};
    panel.driver->start({}, panel.noise());
    panel.board.set_fault("/dev/dri/card0", sim::Fault::failing);
    EXPECT_THAT(error_of([&] { panel.driver->show(panel.noise()); }), testing::HasSubstr("/dev/dri/card0"));
    panel.driver.reset();
    EXPECT_FALSE(panel.level("dispoff"));
    EXPECT_FALSE(panel.level("vlcd"));
    EXPECT_THAT(panel.board.violations(), testing::IsEmpty());
}

}  // namespace lcdfb::chip::waveform_test
