#include "lcdproc/words.hpp"

#include <gmock/gmock.h>

namespace lcdfb::lcdproc::words_test {

using ::testing::ElementsAre;

TEST(Words, AreSplitAtBlanksAndGroupedByBracesAndQuotes) {
    EXPECT_THAT(split_words(" a\tb  {c \"d} \"e {f\" {} \"\""),
                ElementsAre("a", "b", "c \"d", "e {f", "", ""));
    EXPECT_THAT(split_words(R"(a\ b "c\"\\\n" x{y}z)"), ElementsAre("a b", "c\"\\\n", "xy", "z"));
    for (const char* broken : {"{a", "\"a", "a\\"}) {
        EXPECT_THROW(split_words(broken), CommandError) << broken;
    }
}

TEST(Words, GiveTheNumberThatTheyStartWith) {
    EXPECT_EQ(leading_number("12.7"), 12);
    EXPECT_EQ(leading_number("-3"), -3);
    EXPECT_EQ(leading_number("99999999999999999999"), 1'000'000);
    EXPECT_EQ(leading_number("x1"), std::nullopt);
}

TEST(WordsAsText, AreLatin1OrUtf8WithOneCellACharacter) {
    EXPECT_EQ(cells_of("30\xB0 \xE4\xFF"), U"30° ä█");
    EXPECT_EQ(cells_of("30° ä"), U"30° ä");
    EXPECT_EQ(cells_of("a\tb\n\x1B[2J"), U"a b  [2J");
}

}  // namespace lcdfb::lcdproc::words_test
