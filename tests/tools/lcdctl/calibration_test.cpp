#include "calibration.hpp"

#include <gmock/gmock.h>

#include <random>

#include "tests/support/images.hpp"

namespace lcdfb::lcdctl::calibration_test {

using client::Info;
using test::drawing;

constexpr int lines = 16;

/// What a user sees of `frame` on a glass that is wired as `truth`, by the manual's formula.
draw::Image seen(const draw::Image& frame, const Info& configured, const Info& truth) {
    const draw::Image turned = draw::oriented(frame, draw::turn_by(configured.rotate));
    const auto output = [&](const Info& info, int x, int y) {
        return std::pair{info.segment_offset + (info.mirror_x ? turned.width - 1 - x : x),
                         (info.common_offset + (info.mirror_y ? turned.height - 1 - y : y)) % lines};
    };
    draw::Image outputs{{64, lines}};
    draw::Image glass{turned.size()};
    for (int index = 0; index < turned.width * turned.height; ++index) {
        const auto [segment, common] = output(configured, index % turned.width, index / turned.width);
        outputs.row(common)[segment] = turned.pixels[index];
    }
    for (int index = 0; index < turned.width * turned.height; ++index) {
        const auto [segment, common] = output(truth, index % turned.width, index / turned.width);
        glass.pixels[index] = outputs.row(common)[segment];
    }
    return draw::oriented(glass, draw::turn_by(-configured.rotate));
}

draw::Image dot_at(int x, int y) {
    draw::Image image{{12, 12}};
    image.row(y)[x] = draw::black;
    return image;
}

TEST(Calibration, MovesAndFlipsThePictureAsTheUserSeesItHoweverItIsConfigured) {
    for (int variant = 0; variant < 16; ++variant) {
        const Info info{.width = 12,
                        .height = 12,
                        .rotate = variant / 4 * 90,
                        .segment_offset = 5,
                        .common_offset = 15,
                        .mirror_x = (variant & 1) != 0,
                        .mirror_y = (variant & 2) != 0,
                        .common_lines = lines};
        Calibration moved{info};
        moved.move(2, -1);
        EXPECT_EQ(moved.preview(dot_at(3, 4)), dot_at(5, 3)) << variant;
        Calibration flipped{info};
        flipped.flip_left_to_right();
        EXPECT_EQ(flipped.preview(dot_at(3, 4)), dot_at(8, 4)) << variant;
    }
}

TEST(Calibration, PreviewsWhatItsKeysWouldGive) {
    std::mt19937 random{1};
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    for (int round = 0; round < 200; ++round) {
        const Info info{.width = 12,
                        .height = 12,
                        .rotate = 90 * below(4),
                        .segment_offset = below(4),
                        .common_offset = below(lines),
                        .mirror_x = below(2) == 0,
                        .mirror_y = below(2) == 0,
                        .common_lines = lines};
        Calibration calibration{info};
        below(2) == 0 ? calibration.flip_left_to_right() : calibration.flip_top_to_bottom();
        calibration.move(below(5) - 2, below(5) - 2);
        const draw::Image image = dot_at(2 + below(8), 2 + below(8));
        EXPECT_EQ(seen(calibration.preview(image), info, calibration.guess()), image) << round;
    }
}

TEST(Calibration, ReversesOneChipAndLeavesTheIconRowInPlace) {
    Calibration calibration{{.width = 5, .height = 3, .chip_widths = {2, 3}, .common_lines = 2}};
    calibration.reverse_chip(1);
    calibration.reverse_chip(7);
    calibration.flip_top_to_bottom();
    EXPECT_EQ(calibration.preview(drawing({"#.#..", ".....", ".+..."})),
              drawing({".....", "#...#", ".+..."}));
    EXPECT_THAT(calibration.to_toml(), testing::HasSubstr("mirror_y = true\nreversed_chips = [1]\n"));
}

}  // namespace lcdfb::lcdctl::calibration_test
