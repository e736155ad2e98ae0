#include "draw/text/layout.hpp"

#include <gmock/gmock.h>

#include "draw/text/built_in_font.hpp"
#include "tests/support/images.hpp"

namespace lcdfb::draw::layout_test {

using test::drawing;
using testing::ElementsAre;

TextLines wrap_at(const std::u32string& line, int columns, Wrap wrap) {
    BuiltInFont font;
    return wrapped({line}, font, 6 * columns, wrap);
}

TEST(Layout, BreaksBetweenWordsAndOnlyThenWithinOne) {
    EXPECT_THAT(wrap_at(U"one two  three", 7, Wrap::words), ElementsAre(U"one two", U"three"));
    EXPECT_THAT(wrap_at(U" abcdef g", 4, Wrap::words), ElementsAre(U" abc", U"def", U"g"));
    EXPECT_THAT(wrap_at(U"one two", 5, Wrap::characters), ElementsAre(U"one t", U"wo"));
    EXPECT_THAT(wrap_at(U"", 5, Wrap::words), ElementsAre(U""));
    EXPECT_THAT(wrap_at(U"ab", 0, Wrap::words), ElementsAre(U"a", U"b"));
}

TEST(Layout, KeepsMarksAndConjunctsWithTheirLetters) {
    EXPECT_THAT(wrap_at(U"ที่นี่", 1, Wrap::characters), ElementsAre(U"ที่", U"นี่"));
    EXPECT_THAT(wrap_at(U"कमक्षि", 3, Wrap::characters), ElementsAre(U"कम", U"क्षि"));
}

TEST(Layout, GivesEachPartOfALineTheLinesDirection) {
    EXPECT_THAT(wrapped_paragraphs({U"\u05D0\u05D1 ab", U"ab \u05D0"}, cell_metrics(), 2, Wrap::words),
                ElementsAre(U"\u05D0\u05D1", U"\u200Fab", U"ab", U"\u200E\u05D0"));
}

TEST(Layout, PadsCellsAndStartsWhatIsTooLongAtTheLeft) {
    EXPECT_THAT(pad_lines({U"ab", U"toolong"}, {6, 4}, {Align::centre, Align::centre}),
                ElementsAre(U"", U"  ab", U"toolong", U""));
    EXPECT_THAT(pad_lines({U"ab"}, {6, 2}, {Align::end, Align::end}), ElementsAre(U"", U"    ab"));
}

TEST(Layout, TakesTheLargestSizeThatBreaksNoWord) {
    BuiltInFont font;
    resize_to_fit(font, {U"12:34"}, {128, 64}, Wrap::none);
    EXPECT_EQ(font.height(), 32);
    resize_to_fit(font, {U"longish word"}, {128, 64}, Wrap::words);
    EXPECT_EQ(font.height(), 24);
}

TEST(Layout, AlignsInABoxAndLeavesOutLinesBelowIt) {
    BuiltInFont font;
    const TextLines lines{U"a", U"bb", U"c"};
    const std::vector<PlacedLine> placed = lay_out(lines, font, {10, 20, 18, 9}, {Align::end});
    ASSERT_EQ(placed.size(), 2U);
    EXPECT_THAT(placed[0], testing::FieldsAre(U"a", 22, 20));
    EXPECT_THAT(placed[1], testing::FieldsAre(U"bb", 16, 28));
}

TEST(Layout, DrawsALineThatIsWiderThanItsBoxUpToTheImagesEdge) {
    BuiltInFont font;
    Image image{{20, 1}};
    draw_lines(image, {2, 0, 3, 1}, {U"████"}, font);
    EXPECT_EQ(image, drawing({"..##################"}));
}

}  // namespace lcdfb::draw::layout_test
