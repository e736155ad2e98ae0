#include "chip/scan/frame_order.hpp"

#include "tests/lib/chip/scan/fixture.hpp"

namespace lcdfb::chip::scan::frame_order_test {

using namespace test;

/// Plays pictures in the order's frames, and adds up each pixel's charge from the words and the FR that are
/// sent.
struct Player : ScanConfig {
    explicit Player(int levels, int fr_lines = 0)
        : ScanConfig{"width = 16\nheight = 4\ngray_levels = " + std::to_string(levels) +
                     "\nfr_lines = " + std::to_string(fr_lines)} {}

    bool step(std::optional<std::uint32_t> offer = {}) {
        const FrameOrder::Step step = order.next(offer);
        EXPECT_EQ(step.frame % 2, frames++ % 2);
        if (step.takes_offer) {
            shown = offered;
        }
        last_frame = step.frame;
        std::array<DataWord, 4> words{};
        for (int line = 0; line < 4; ++line) {
            waveform.words(shown, step.frame, line, words);
            for (int x = 0; x < 16; ++x) {
                charges[line * 16 + x] +=
                    (words[x / 4] >> x % 4 & 1) * (waveform.latch(step.frame, line).fr ? 1 : -1);
            }
        }
        return step.takes_offer;
    }

    /// Returns how many frames went by before the picture's first.
    int show(const pixel::Graymap& picture) {
        waveform.encode(picture, false, offered);
        const std::uint32_t harmless = waveform.harmless_changes(shown, offered);
        int waited = 0;
        while (!step(harmless)) {
            ++waited;
        }
        return waited;
    }

    void finish_cycle() {
        while ((last_frame + 1) % waveform.cycle_frames() != 0) {
            step();
        }
    }

    Waveform waveform{spec};
    FrameOrder order{waveform};
    EncodedPicture shown = waveform.blank_picture();
    EncodedPicture offered = shown;
    std::array<int, 64> charges{};
    std::uint64_t frames = 0;
    std::uint64_t last_frame = 0;
};

TEST(FrameOrder, LeavesNoChargeOnAnyPixelWheneverThePictureChanges) {
    std::mt19937 random{19};
    for (int levels = 2; levels <= 16; ++levels) {
        Player player{levels, levels % 4};
        pixel::Graymap picture{16, 4, levels};
        for (int change = 0; change < 60; ++change) {
            for (int pixels = 1 << random() % 7; pixels > 0; --pixels) {
                picture.set(random() % 16, random() % 4, random() % levels);
            }
            player.show(picture);
            for (int frames = random() % (4 * levels); frames > 0; --frames) {
                player.step();
            }
        }
        player.finish_cycle();
        EXPECT_THAT(player.charges, testing::Each(0)) << levels;
    }
}

TEST(FrameOrder, ShowsALoneChangeWithinHalfACycle) {
    for (int position = 0; position < 30; ++position) {
        Player player{16};
        player.show(gray_bands(16, 4, 16));
        for (int frame = 1; frame < 30 + position; ++frame) {
            player.step();
        }
        EXPECT_LE(player.show(pixel::Graymap{16, 4, 16}), std::min(position, 30 - position));
    }
}

TEST(FrameOrder, ChangesBlackAndWhitePixelsOfAGrayPictureWithinAFrame) {
    Player player{16};
    pixel::Graymap picture = gray_bands(16, 4, 16);
    for (int change = 0; change < 40; ++change) {
        picture.set(0, 0, change % 2 * 15);
        EXPECT_LE(player.show(picture), 1);
    }
}

TEST(FrameOrder, GivesEachPictureOfAGrayAnimationAWholeCycle) {
    Player player{16};
    pixel::Graymap picture = gray_bands(16, 4, 16);
    player.show(picture);
    for (int change = 0; change < 5; ++change) {
        std::rotate(picture.bytes().begin(), picture.bytes().begin() + 5, picture.bytes().end());
        EXPECT_EQ(player.show(picture), 29);
    }
}

}  // namespace lcdfb::chip::scan::frame_order_test
