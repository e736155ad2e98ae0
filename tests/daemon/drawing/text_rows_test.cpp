#include "drawing/text_rows.hpp"

#include <gtest/gtest.h>

namespace lcdfb::daemon::text_rows_test {

constexpr chip::CharacterGrid grid{.columns = 6, .rows = 3};

TEST(TextRows, AreAllReplacedByATextWithoutAPosition) {
    TextRows rows{grid};
    rows.apply({.text = "a\nb\nc\nno room"});
    rows.apply({.text = "too long to fit"});
    EXPECT_EQ(rows.visible(0), U"too lo");
    EXPECT_EQ(rows.to_text(), "too long to fit\n");
}

TEST(TextRows, KeepTheOtherRowsAndCells) {
    TextRows rows{grid};
    rows.apply({.text = "first\nsecond\nthird"});
    rows.apply({.text = "", .row = 0});
    rows.apply({.text = "XY\nZ\nno room", .row = 1, .column = 2});
    EXPECT_EQ(rows.to_text(), "\nseXYnd\nthZrd\n");
}

TEST(TextRows, ScrollAMarqueeRoundBesideItsLabel) {
    TextRows rows{grid};
    rows.apply({.text = "abcde", .row = 0, .column = 2, .marquee = true});
    rows.step(0);
    rows.apply({.text = "1:", .row = 0, .column = 0});
    rows.apply({.text = "abcde", .row = 0, .column = 2, .marquee = true});
    EXPECT_EQ(rows.visible(0), U"1:bcde");
    int steps = 2;
    while (rows.step(0)) {
        ++steps;
    }
    EXPECT_EQ(steps, 8);
    EXPECT_EQ(rows.visible(0), U"1:abcd");
}

TEST(TextRows, StandStillWhereTheLineFitsOrIsReplaced) {
    TextRows rows{grid};
    rows.apply({.text = "sixsix", .marquee = true});
    EXPECT_FALSE(rows.marquee(0));
    rows.apply({.text = "seven77", .marquee = true});
    EXPECT_TRUE(rows.marquee(0));
    rows.apply({.text = "seven77", .row = 0});
    EXPECT_FALSE(rows.marquee(0));
}

}  // namespace lcdfb::daemon::text_rows_test
