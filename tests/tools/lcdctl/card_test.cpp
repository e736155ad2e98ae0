#include <gmock/gmock.h>

#include <random>

#include "calibration.hpp"
#include "patterns.hpp"
#include "tests/support/pictures.hpp"
#include "tests/tools/lcdctl/drawing.hpp"
#include "text/face.hpp"

namespace lcdfb::lcdctl::card_test {

using client::Info;

constexpr int lines = 16;

/// What a user sees of `frame` on a glass that is wired as `truth`, by the manual's formula.
Picture seen(const Picture& frame, const Info& configured, const Info& truth) {
    const Picture turned = oriented(frame, turn_by(configured.rotate));
    const auto output = [&](const Info& info, int x, int y) {
        return std::pair{info.segment_offset + (info.mirror_x ? turned.width - 1 - x : x),
                         (info.common_offset + (info.mirror_y ? turned.height - 1 - y : y)) % lines};
    };
    Picture outputs{{64, lines}};
    Picture glass{turned.size()};
    for (int index = 0; index < turned.width * turned.height; ++index) {
        const auto [segment, common] = output(configured, index % turned.width, index / turned.width);
        outputs.row(common)[segment] = turned.pixels[index];
    }
    for (int index = 0; index < turned.width * turned.height; ++index) {
        const auto [segment, common] = output(truth, index % turned.width, index / turned.width);
        glass.pixels[index] = outputs.row(common)[segment];
    }
    return oriented(glass, turn_by(-configured.rotate));
}

Picture dot_at(int x, int y) {
    Picture picture{{12, 12}};
    picture.row(y)[x] = black;
    return picture;
}

/// Where the card has this caption, if it has.
std::optional<Size> find_caption(const Picture& pattern, std::u32string_view text) {
    Picture caption{{6 * static_cast<int>(text.size()), 7}};
    built_in_face()->draw(caption, 0, 0, text);
    for (int top = 0; top + caption.height <= pattern.height; ++top) {
        for (int left = 0; left + caption.width <= pattern.width; ++left) {
            int y = 0;
            while (y < caption.height &&
                   std::equal(caption.row(y), caption.row(y + 1), pattern.row(top + y) + left)) {
                ++y;
            }
            if (y == caption.height) {
                return Size{left, top};
            }
        }
    }
    return std::nullopt;
}

TEST(TestCard, HasAllFourEdgesAndDiffersFromItsMirrorImagesAtAnySize) {
    for (const Size size : {Size{128, 64}, Size{100, 33}, Size{32, 122}, Size{61, 16}, Size{320, 240}}) {
        const Picture pattern = test_pattern({.width = size.width, .height = size.height});
        const pixel::Bitmap border = test::border(size.width, size.height);
        EXPECT_EQ(border, test::painted(size.width, size.height, [&](int x, int y) {
                      return border.at(x, y) && pattern.row(y)[x] == black;
                  }));
        for (const auto mirror : {Orientation::flip_x, Orientation::flip_y, Orientation::half_turn}) {
            EXPECT_NE(oriented(pattern, mirror), pattern);
        }
    }
    EXPECT_EQ(test_pattern({.width = 1, .height = 1}), drawing({"#"}));
}

TEST(TestCard, NumbersTheChipsAsTheyAreWired) {
    const auto left_of = [](const Info& info, std::u32string_view text) {
        return find_caption(test_pattern(info), text).value_or(Size{-1, -1}).width;
    };
    const auto in_left_half = testing::AllOf(testing::Gt(0), testing::Lt(80));
    const Info plain{.width = 160, .height = 32, .chip_widths = {80, 80}};
    EXPECT_THAT(left_of(plain, U"chip"), testing::Gt(0));
    EXPECT_THAT(left_of(plain, U"0"), in_left_half);
    EXPECT_GT(left_of(plain, U"1"), 80);
    EXPECT_THAT(left_of({.width = 160, .height = 32, .mirror_x = true, .chip_widths = {80, 80}}, U"1"),
                in_left_half);
    EXPECT_THAT(left_of({.width = 160, .height = 32, .rotate = 180, .chip_widths = {80, 80}}, U"1"),
                in_left_half);
}

TEST(TestCard, MarksRowsAndColumnsOfCharacters) {
    EXPECT_EQ(character_pattern({.columns = 12, .rows = 2}), "A1234567890A\nB1234567890B\n");
    EXPECT_THAT(character_pattern({.columns = 40, .rows = 4}),
                testing::ContainsRegex("B.* chip 0 .*D.* chip 1 "));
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
        const Picture picture = dot_at(2 + below(8), 2 + below(8));
        EXPECT_EQ(seen(calibration.preview(picture), info, calibration.guess()), picture) << round;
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

}  // namespace lcdfb::lcdctl::card_test
