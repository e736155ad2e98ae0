#include "pixel/text.hpp"

#include <gmock/gmock.h>

namespace lcdfb::pixel::text_test {

using namespace std::string_view_literals;
using testing::ElementsAre;
using testing::IsEmpty;

std::vector<std::string> lines(std::string_view bytes) {
    std::vector<std::string> found;
    for (const std::u32string& line : decode_lines(bytes)) {
        found.push_back(to_utf8(line));
    }
    return found;
}

TEST(Text, IsTheSameHoweverItWasSaved) {
    for (const std::string_view saved : {"3°ä\nb"sv, "3°ä\nb\n"sv,
                                         "\xEF\xBB\xBF"
                                         "3°ä\r\nb\r\n"sv,
                                         "3°ä\rb\r"sv, "3\xB0\xE4\nb"sv, "3°a\u0308\nb"sv, "3°ä\nb\n\0\0"sv,
                                         "\xFF\xFE"
                                         "3\0\xB0\0\xE4\0\r\0\n\0b\0"sv,
                                         "\xFE\xFF\0"
                                         "3\0\xB0\0\xE4\0\n\0b"sv}) {
        EXPECT_THAT(lines(saved), ElementsAre("3°ä", "b"));
    }
}

TEST(Text, KeepsEmptyLinesButAddsNone) {
    EXPECT_THAT(lines(""), IsEmpty());
    EXPECT_THAT(lines("\xEF\xBB\xBF"), IsEmpty());
    EXPECT_THAT(lines("\n\na\n\n"), ElementsAre("", "", "a", ""));
}

TEST(Text, ReadsStrayBytesAmongUtf8) {
    EXPECT_THAT(lines("ø\xF8 5\x80 \xC3"), ElementsAre("øø 5€ Ã"));
}

TEST(Text, JoinsSurrogatePairsAndReplacesLoneOnes) {
    EXPECT_THAT(lines("\xFF\xFE\x3D\xD8\x14\xDD\x3D\xD8x\0"sv), ElementsAre("🔔\uFFFDx"));
    EXPECT_EQ(to_utf8(std::u32string{0xD800, 0x110000}), "\uFFFD\uFFFD");
}

TEST(Text, HasOneCharacterACell) {
    EXPECT_THAT(lines("e\u0302\u0323 и\u0306 x\u0301 \u2126"), ElementsAre("\u1EC7 \u0439 x \u03A9"));
    EXPECT_THAT(lines("a\u200Bb\u00ADc♥\uFE0F\u00A0d"), ElementsAre("abc♥ d"));
}

TEST(Text, HasTabStopsEveryEightCells) {
    EXPECT_THAT(lines("ä\tb\n\x1B[1m\tc"), ElementsAre("ä       b", "        c"));
}

TEST(Text, LosesControlCharactersAndWholeEscapeSequences) {
    for (const std::string_view noise : {"\a\b\x7F\x01", "\x1B[1;31m", "\x1B[?25l", "\x1B(B",
                                         "\x1B"
                                         "c",
                                         "\x1B]0;title\a", "\x1B]8;;link\x1B\\",
                                         "\xC2\x9B"
                                         "2J",
                                         "\x1B\x1B[m"}) {
        EXPECT_THAT(lines("a" + std::string{noise} + "b"), ElementsAre("ab"));
    }
}

TEST(Text, EndsAnUnfinishedEscapeSequenceWithItsLine) {
    EXPECT_THAT(lines("a\x1B]title\nb\x1B[1\nc\x1B"), ElementsAre("a", "b", "c"));
}

}  // namespace lcdfb::pixel::text_test
