#include <bit>

#include "chip/scan/waveform.hpp"
#include "tests/lib/chip/scan/fixture.hpp"

namespace lcdfb::chip::scan::waveform_test {

using namespace test;

std::vector<DataWord> words_of(const Waveform& waveform, const EncodedPicture& picture, int frame, int line) {
    std::vector<DataWord> words(waveform.clocks());
    waveform.words(picture, frame, line, words);
    return words;
}

EncodedPicture encoded(const Waveform& waveform, const chip::Frame& frame) {
    EncodedPicture picture = waveform.blank_picture();
    waveform.encode(frame, false, picture);
    return picture;
}

TEST(Waveform, EncodesOnlyTheChangedLinesAndGetsWhatAFreshEncodingGets) {
    for (const std::string keys : {"", "mirror_y = true\ncommon_offset = 3", "dual_scan = true",
                                   "mirror_x = true\nsegment_offset = 3\ngray_levels = 4"}) {
        const ScanConfig config{"width = 32\nheight = 16\n" + keys};
        const Waveform waveform{config.spec};
        std::mt19937 random{1};
        pixel::Bitmap frame = noise(32, 16, random);
        EncodedPicture picture = encoded(waveform, frame);
        for (int y = 0; y < 16; ++y) {
            frame.set(y, y, !frame.at(y, y));
            waveform.encode(frame, false, picture);
            EXPECT_EQ(picture.cells, encoded(waveform, frame).cells) << keys;
            EXPECT_EQ(std::count(picture.rewritten_lines.begin(), picture.rewritten_lines.end(), true), 1);
        }
    }
}

TEST(Waveform, PutsSegmentZeroOnTheTopDataBitOfTheFirstClock) {
    const auto corner = painted(16, 2, [](int x, int y) { return x == 0 && y == 0; });
    const ScanConfig four{"width = 16\nheight = 2"};
    const ScanConfig eight{"width = 16\nheight = 2\ndata_bits = 8"};
    const Waveform narrow{four.spec};
    const Waveform wide{eight.spec};
    EXPECT_THAT(words_of(narrow, encoded(narrow, corner), 0, 0), testing::ElementsAre(8, 0, 0, 0));
    EXPECT_THAT(words_of(wide, encoded(wide, corner), 0, 0), testing::ElementsAre(128, 0));
}

TEST(Waveform, DarkensTheSameShareOfAnEvenGrayInEveryRowOfEveryFrame) {
    for (int levels = 3; levels <= 16; ++levels) {
        const int width = 16 * (levels - 1);
        const ScanConfig config{"height = 4\nwidth = " + std::to_string(width) +
                                "\ngray_levels = " + std::to_string(levels)};
        const Waveform waveform{config.spec};
        for (int level = 0; level < levels; ++level) {
            pixel::Graymap gray{width, 4, levels};
            std::ranges::fill(gray.bytes(), level);
            const EncodedPicture picture = encoded(waveform, gray);
            for (int frame = 0; frame < waveform.cycle_frames(); ++frame) {
                int dark = 0;
                for (const DataWord word : words_of(waveform, picture, frame, frame % 4)) {
                    dark += std::popcount(word);
                }
                ASSERT_EQ(dark, 16 * level) << levels << " levels, frame " << frame;
            }
        }
    }
}

TEST(Waveform, DarkensEveryPixelEquallyOftenAtBothPolaritiesInEachCycle) {
    for (int levels = 2; levels <= 16; ++levels) {
        for (const int fr_lines : {0, 1, 4, 5}) {
            const ScanConfig config{"width = 32\nheight = 8\ngray_levels = " + std::to_string(levels) +
                                    "\nfr_lines = " + std::to_string(fr_lines)};
            const Waveform waveform{config.spec};
            const EncodedPicture picture = encoded(waveform, gray_bands(32, 8, levels));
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

TEST(Waveform, ReversesFrEveryFewLinesAndMovesTheReversalsOn) {
    const ScanConfig config{"width = 16\nheight = 10\nfr_lines = 3"};
    const Waveform waveform{config.spec};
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

}  // namespace lcdfb::chip::scan::waveform_test
