#include "draw/widgets/marquee.hpp"

#include <gtest/gtest.h>

#include "draw/text/built_in_font.hpp"

namespace lcdfb::draw::marquee_test {

Image lettered(int x, std::u32string_view first, std::u32string_view second) {
    BuiltInFont font;
    Image image{{24, 16}};
    font.draw(image, x, 0, first);
    font.draw(image, 0, 8, second);
    return image;
}

TEST(Marquee, PausesAndThenMovesOnlyItsLongLinesByPixels) {
    BuiltInFont font;
    const PixelMarquee marquee{{U"abcdefg", U"ab"}, font, {24, 16}, {}, {.cells_a_second = 1, .pause = 2}};
    EXPECT_EQ(marquee.at(1.9), lettered(0, U"abcdefg", U"ab"));
    EXPECT_EQ(marquee.at(2.2), lettered(-1, U"abcdefg", U"ab"));
    EXPECT_EQ(marquee.at(10.1), lettered(0, U"  ab", U"ab"));
    EXPECT_EQ(marquee.at(13.9), marquee.at(0));
    EXPECT_FALSE((PixelMarquee{{U"abcd"}, font, {24, 16}, {}, {}}.moves()));
}

TEST(Marquee, MovesRightToLeftTextToTheRight) {
    BuiltInFont font;
    const PixelMarquee marquee{{U"אבגדהוז"}, font, {24, 8}, {}, {}};
    const Image before = marquee.at(0);
    const Image after = marquee.at(0.2);
    for (int y = 0; y < 8; ++y) {
        EXPECT_TRUE(std::equal(before.row(y), before.row(y) + 23, after.row(y) + 1));
    }
    EXPECT_NE(before, after);
}

}  // namespace lcdfb::draw::marquee_test
