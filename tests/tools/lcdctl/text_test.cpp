#include <gmock/gmock.h>

#include "terminal_image.hpp"
#include "tests/tools/lcdctl/drawing.hpp"
#include "text/scroller.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl::text_test {

using namespace std::string_literals;
using testing::ElementsAre;

Lines wrap_at(const std::u32string& line, int columns, Wrap wrap) {
    return wrapped({line}, *built_in_face(), 6 * columns, wrap);
}

Lines scrolled(const std::string& stream) {
    Scroller scroller{2};
    for (const char byte : stream) {
        scroller.feed({&byte, 1});
    }
    return scroller.lines();
}

TEST(Wrapping, BreaksBetweenWordsAndOnlyThenWithinOne) {
    EXPECT_THAT(wrap_at(U"one two  three", 7, Wrap::words), ElementsAre(U"one two", U"three"));
    EXPECT_THAT(wrap_at(U" abcdef g", 4, Wrap::words), ElementsAre(U" abc", U"def", U"g"));
    EXPECT_THAT(wrap_at(U"one two", 5, Wrap::characters), ElementsAre(U"one t", U"wo"));
    EXPECT_THAT(wrap_at(U"", 5, Wrap::words), ElementsAre(U""));
    EXPECT_THAT(wrap_at(U"ab", 0, Wrap::words), ElementsAre(U"a", U"b"));
}

TEST(Alignment, PadsCellsAndStartsWhatIsTooLongAtTheLeft) {
    EXPECT_THAT(pad_lines({U"ab", U"toolong"}, {6, 4}, {Align::centre, Align::centre}),
                ElementsAre(U"", U"  ab", U"toolong", U""));
    EXPECT_THAT(pad_lines({U"ab"}, {6, 2}, {Align::end, Align::end}), ElementsAre(U"", U"    ab"));
}

TEST(Fitting, TakesTheLargestSizeThatBreaksNoWord) {
    const auto face = built_in_face();
    resize_to_fit(*face, {U"12:34"}, {128, 64}, Wrap::none);
    EXPECT_EQ(face->height(), 32);
    resize_to_fit(*face, {U"longish word"}, {128, 64}, Wrap::words);
    EXPECT_EQ(face->height(), 24);
}

TEST(Scroller, KeepsTheLastLinesAndShowsAnUnfinishedOne) {
    EXPECT_THAT(scrolled("a\nb\r\nc  \n"), ElementsAre(U"b", U"c"));
    EXPECT_THAT(scrolled("a\nb"), ElementsAre(U"a", U"b"));
}

TEST(Scroller, ObeysReturnAndFormFeedAndDropsEscapes) {
    EXPECT_THAT(scrolled("10%\r20%\r"), ElementsAre(U"20%"));
    EXPECT_THAT(scrolled("old\n\fnew"), ElementsAre(U"new"));
    EXPECT_THAT(scrolled("\x1b[31mred\n\x1b[0m"), ElementsAre(U"red"));
}

TEST(Scroller, HoldsBackHalfACharacterUntilTheEnd) {
    Scroller scroller{2};
    scroller.feed("caf\xE9");
    EXPECT_THAT(scroller.lines(), ElementsAre(U"caf"));
    scroller.finish();
    EXPECT_THAT(scroller.lines(), ElementsAre(U"café"));
}

TEST(Scroller, ReadsUtf16InEitherOrder) {
    EXPECT_THAT(scrolled("\xFF\xFE\x0A\x04\r\0\n\0z\0"s), ElementsAre(U"Њ", U"z"));
    EXPECT_THAT(scrolled("\xFE\xFF\x04\x0A\0\n\0z"s), ElementsAre(U"Њ", U"z"));
}

TEST(Scroller, HoldsLittleOfALineThatNeverEnds) {
    const Lines lines = scrolled(std::string(100'000, 'x'));
    EXPECT_EQ(lines.size(), 3U);
    EXPECT_LE(lines.front().size(), 16384U);
}

TEST(Amount, IsAbsoluteRelativeOrAShare) {
    const auto applied = [](const char* text) { return parse_amount(text, "").applied_to(10, 63); };
    EXPECT_EQ(applied("08"), 8);
    EXPECT_EQ(applied("+5"), 15);
    EXPECT_EQ(applied("-50"), 0);
    EXPECT_EQ(applied("+500"), 63);
    EXPECT_EQ(applied("50%"), 32);
    EXPECT_EQ(applied("-10%"), 4);
    EXPECT_EQ(applied("64"), 64);
    for (const char* wrong : {"", "-", "+-1", "1.5", "101%", "5x", "99999999999"}) {
        EXPECT_THROW(applied(wrong), UsageError) << wrong;
    }
}

TEST(Values, AreTakenAsPeopleTypeThem) {
    EXPECT_EQ(parse_word("ON", {"on", "off"}), "on");
    EXPECT_EQ(parse_word("false", {"on", "off"}), "off");
    EXPECT_EQ(parse_real("0,5", "", 0, 1), 0.5);
    EXPECT_EQ(parse_region("8x4+1+2"), (Region{1, 2, {8, 4}}));
    EXPECT_EQ(parse_character("u+e000"), "\uE000");
    EXPECT_EQ(parse_character("e\u0301"), "é");
    EXPECT_THAT(parse_glyph_rows(std::vector{"4,0x1F"s, "0b11"s, "#..#."s, "10001"s}),
                ElementsAre(4, 31, 3, 18, 17));
}

TEST(Values, AreRefusedWhenWrong) {
    EXPECT_THROW(parse_real("nan", "", 0, 1), UsageError);
    EXPECT_THROW(parse_integer("1e3", "", 0, 9999), UsageError);
    EXPECT_THROW(parse_region("8x4+1"), UsageError);
    EXPECT_THROW(parse_character("ab"), UsageError);
    EXPECT_THROW(parse_character("U+D800"), UsageError);
    EXPECT_THROW(parse_glyph_rows(std::vector{"32"s}), UsageError);
}

TEST(Art, ShowsEveryPixelInEachStyle) {
    const Picture picture = drawing({"#.#", "##.", ".#."});
    EXPECT_THAT(to_terminal_lines(picture, TerminalStyle::blocks, false),
                ElementsAre("┌───┐", "│█▄▀│", "│ ▀ │", "└───┘"));
    EXPECT_THAT(to_terminal_lines(picture, TerminalStyle::braille, false),
                ElementsAre("┌──┐", "│⠳⠁│", "└──┘"));
    EXPECT_THAT(to_terminal_lines(picture, TerminalStyle::ascii, false),
                ElementsAre("+---+", "|#.\"|", "| \" |", "+---+"));
}

}  // namespace lcdfb::lcdctl::text_test
