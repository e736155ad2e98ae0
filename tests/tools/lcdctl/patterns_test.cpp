#include "patterns.hpp"

#include <gmock/gmock.h>

#include "draw/text/built_in_font.hpp"
#include "tests/support/images.hpp"
#include "tests/support/pictures.hpp"

namespace lcdfb::lcdctl::patterns_test {

using client::Info;
using test::drawing;

/// Where the pattern has this caption, if it has.
std::optional<draw::Size> find_caption(const draw::Image& pattern, std::u32string_view text) {
    draw::Image caption{{6 * static_cast<int>(text.size()), 7}};
    draw::BuiltInFont{}.draw(caption, 0, 0, text);
    for (int top = 0; top + caption.height <= pattern.height; ++top) {
        for (int left = 0; left + caption.width <= pattern.width; ++left) {
            int y = 0;
            while (y < caption.height &&
                   std::equal(caption.row(y), caption.row(y + 1), pattern.row(top + y) + left)) {
                ++y;
            }
            if (y == caption.height) {
                return draw::Size{left, top};
            }
        }
    }
    return std::nullopt;
}

TEST(Patterns, HaveAllFourEdgesAndDifferFromTheirMirrorImagesAtAnySize) {
    for (const draw::Size size : {draw::Size{128, 64}, draw::Size{100, 33}, draw::Size{32, 122},
                                  draw::Size{61, 16}, draw::Size{320, 240}}) {
        const draw::Image pattern = test_pattern({.width = size.width, .height = size.height});
        const pixel::Bitmap border = test::border(size.width, size.height);
        EXPECT_EQ(border, test::painted(size.width, size.height, [&](int x, int y) {
                      return border.at(x, y) && pattern.row(y)[x] == draw::black;
                  }));
        for (const auto mirror :
             {draw::Orientation::flip_x, draw::Orientation::flip_y, draw::Orientation::half_turn}) {
            EXPECT_NE(draw::oriented(pattern, mirror), pattern);
        }
    }
    EXPECT_EQ(test_pattern({.width = 1, .height = 1}), drawing({"#"}));
}

TEST(Patterns, NumberTheChipsAsTheyAreWired) {
    const auto left_of = [](const Info& info, std::u32string_view text) {
        return find_caption(test_pattern(info), text).value_or(draw::Size{-1, -1}).width;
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

TEST(Patterns, MarkRowsAndColumnsOfCharacters) {
    EXPECT_EQ(character_pattern({.columns = 12, .rows = 2}), "A1234567890A\nB1234567890B\n");
    EXPECT_THAT(character_pattern({.columns = 40, .rows = 4}),
                testing::ContainsRegex("B.* chip 0 .*D.* chip 1 "));
}

}  // namespace lcdfb::lcdctl::patterns_test
