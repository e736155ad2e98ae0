#include "draw/text/built_in_font.hpp"

#include <gmock/gmock.h>

#include "tests/support/images.hpp"

namespace lcdfb::draw::built_in_font_test {

using test::drawing;

TEST(BuiltInFont, DrawsCustomGlyphsAndJoinsThoseThatAskForIt) {
    const std::array glyphs{CustomGlyph{U'a', {0x11}}, CustomGlyph{U'b', {0x03}, true}};
    Image image{{12, 1}};
    BuiltInFont{glyphs}.draw(image, 0, 0, U"ab");
    EXPECT_EQ(image, drawing({"#...#....###"}));
}

TEST(BuiltInFont, EnlargesByWholeFactorsAndMayHaveANarrowSpace) {
    BuiltInFont font{{}, 3};
    font.resize(23);
    EXPECT_EQ(font.height(), 16);
    EXPECT_EQ(font.width(U"a b"), 30);
}

}  // namespace lcdfb::draw::built_in_font_test
