#include "draw/text/tail.hpp"

#include <gmock/gmock.h>

namespace lcdfb::draw::tail_test {

using namespace std::string_literals;
using testing::ElementsAre;

TextLines tail_of(const std::string& stream) {
    TextTail tail{2};
    for (const char byte : stream) {
        tail.feed({&byte, 1});
    }
    return tail.lines();
}

TEST(Tail, KeepsTheLastLinesAndShowsAnUnfinishedOne) {
    EXPECT_THAT(tail_of("a\nb\r\nc  \n"), ElementsAre(U"b", U"c"));
    EXPECT_THAT(tail_of("a\nb"), ElementsAre(U"a", U"b"));
}

TEST(Tail, ObeysReturnAndFormFeedAndDropsEscapes) {
    EXPECT_THAT(tail_of("10%\r20%\r"), ElementsAre(U"20%"));
    EXPECT_THAT(tail_of("old\n\fnew"), ElementsAre(U"new"));
    EXPECT_THAT(tail_of("\x1b[31mred\n\x1b[0m"), ElementsAre(U"red"));
}

TEST(Tail, HoldsBackHalfACharacterUntilTheEnd) {
    TextTail tail{2};
    tail.feed("caf\xE9");
    EXPECT_THAT(tail.lines(), ElementsAre(U"caf"));
    tail.finish();
    EXPECT_THAT(tail.lines(), ElementsAre(U"café"));
}

TEST(Tail, ReadsUtf16InEitherOrder) {
    EXPECT_THAT(tail_of("\xFF\xFE\x0A\x04\r\0\n\0z\0"s), ElementsAre(U"Њ", U"z"));
    EXPECT_THAT(tail_of("\xFE\xFF\x04\x0A\0\n\0z"s), ElementsAre(U"Њ", U"z"));
}

TEST(Tail, HoldsLittleOfALineThatNeverEnds) {
    const TextLines lines = tail_of(std::string(100'000, 'x'));
    EXPECT_EQ(lines.size(), 3U);
    EXPECT_LE(lines.front().size(), 16384U);
}

}  // namespace lcdfb::draw::tail_test
