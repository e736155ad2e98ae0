#include "draw/widgets/message_box.hpp"

#include <gtest/gtest.h>

namespace lcdfb::draw::message_box_test {

TEST(MessageBox, HugsAShortTextWithABorderInsideABlankRim) {
    const Image image = draw_message_box({U"Hi"}, {128, 64}).image;
    EXPECT_EQ(image.size(), (Size{21, 16}));
    EXPECT_EQ(image.row(0)[0], white);
    EXPECT_EQ(image.row(1)[1], black);
    EXPECT_EQ(image.row(14)[19], black);
    EXPECT_EQ(draw_message_box({U"Hi"}, {320, 240}).image.size(), (Size{42, 32}));
}

TEST(MessageBox, NeverPassesTheGlassAndSaysWhenTextIsCut) {
    for (const Size glass : {Size{1, 1}, {8, 8}, {122, 32}, {128, 64}, {320, 240}}) {
        std::u32string text;
        for (int words = 0; words < 500; words += 7, text += U"a b c d word word word ") {
            const Image image = draw_message_box({text}, glass).image;
            EXPECT_TRUE(image.width > 0 && image.width <= glass.width && image.height <= glass.height);
        }
        EXPECT_TRUE(draw_message_box({text, text}, glass).is_cut);
    }
    EXPECT_FALSE(draw_message_box({U"1", U"2", U"3", U"4"}, {122, 32}).is_cut);
}

}  // namespace lcdfb::draw::message_box_test
