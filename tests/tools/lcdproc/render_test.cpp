#include <fmt/core.h>

#include <bit>
#include <set>

#include "lcdproc/paint.hpp"
#include "lcdproc/symbols.hpp"
#include "pixel/font.hpp"
#include "tests/support/pictures.hpp"
#include "tests/tools/lcdproc/talk.hpp"

namespace lcdfb::lcdproc::render_test {

using ::testing::Each;
using ::testing::ElementsAre;

/// One screen, without the heartbeat.
class Scene {
public:
    explicit Scene(const Geometry& geometry) : stage{geometry, false} { client.send("screen_add s"); }

    Scene& add(const std::string& type, const std::string& arguments, const std::string& frame = "") {
        EXPECT_THAT(client.send(fmt::format("widget_add s {0} {1} {2}\nwidget_set s {0} {3}", widgets_++,
                                            type, frame, arguments)),
                    Each("success"));
        return *this;
    }

    Lines lines() { return lines_of(stage.tick()); }

    /// The screen at each of the next ticks, with its rows joined by '|'.
    Lines film(int ticks) {
        Lines frames;
        for (int tick = 0; tick < ticks; ++tick) {
            std::string& frame = frames.emplace_back();
            for (const std::string& line : lines()) {
                frame += (frame.empty() ? "" : "|") + line;
            }
        }
        return frames;
    }

    Stage stage;
    Talker client{stage};

private:
    int widgets_ = 0;
};

TEST(LcdprocWidgets, AreCutAtTheEdgeAndHiddenAtZero) {
    Scene scene{{5, 2}};
    scene.add("string", "4 1 abc").add("string", "0 2 abc").add("string", "1 3 abc").add("icon", "0 0 PLAY");
    scene.add("hbar", "0 0 20").add("num", "0 8").add("scroller", "0 0 0 0 m 1 abc").add("icon", "2 2 STOP");
    EXPECT_THAT(scene.lines(), ElementsAre("   ab", " ■   "));
}

TEST(LcdprocTitle, SitsInABarAndRestsAtEachEndOfALongText) {
    EXPECT_THAT(Scene({10, 1}).add("title", "ab").lines(), ElementsAre("██ ab ████"));
    EXPECT_THAT(Scene({8, 1}).add("title", "abcd").film(8),
                ElementsAre("██ ab ██", "██ ab ██", "██ bc ██", "██ cd ██", "██ cd ██", "██ cd ██",
                            "██ bc ██", "██ ab ██"));
}

TEST(LcdprocBars, HaveExactlyTheirPixelsOnACharacterDisplay) {
    for (int pixels = 0; pixels <= 16; ++pixels) {
        int across = 0;
        const View horizontal = Scene({4, 1}).add("hbar", fmt::format("1 1 {}", pixels)).stage.tick();
        for (const char32_t cell : horizontal.rows[0]) {
            across += std::popcount(pixel::dots_or_box(cell)[0]);
        }
        EXPECT_EQ(across, pixels);
    }
    Scene scene{{3, 2}};
    scene.add("vbar", "1 2 3").add("vbar", "2 2 9").add("vbar", "3 1 99");
    EXPECT_THAT(scene.lines(), ElementsAre(" ▁█", "▃█ "));
}

TEST(LcdprocBars, HaveExactlyTheirPixelsOnAGraphicDisplay) {
    for (int pixels = 0; pixels <= 18; ++pixels) {
        Scene across{graphic_geometry(18, 24, 1)};
        across.add("hbar", fmt::format("1 1 {}", pixels));
        EXPECT_EQ(paint(across.stage.tick(), 18, 24, 1),
                  test::painted(18, 24, [=](int x, int y) { return x < pixels && y < 8; }));
        Scene upright{graphic_geometry(37, 48, 2)};
        upright.add("vbar", fmt::format("1 3 {}", pixels));
        EXPECT_EQ(paint(upright.stage.tick(), 37, 48, 2),
                  test::painted(37, 48, [=](int x, int y) { return x < 12 && y >= 48 - 2 * pixels; }));
    }
}

TEST(LcdprocScroller, GoesToAndFro) {
    EXPECT_THAT(Scene({3, 1}).add("scroller", "1 1 2 1 h 1 abcd").film(7),
                ElementsAre("ab ", "bc ", "cd ", "cd ", "bc ", "ab ", "ab "));
    EXPECT_THAT(Scene({2, 1}).add("scroller", "1 1 2 1 h 2 abc").film(3), ElementsAre("ab", "ab", "bc"));
    EXPECT_THAT(Scene({2, 1}).add("scroller", "1 1 2 1 h -2 abcde").film(4),
                ElementsAre("ab", "cd", "de", "bc"));
}

TEST(LcdprocScroller, GoesRoundAsAMarquee) {
    EXPECT_THAT(Scene({2, 1}).add("scroller", "1 1 2 1 m 1 abc").film(5),
                ElementsAre(" a", "ab", "bc", "c ", " a"));
    EXPECT_THAT(Scene({3, 1}).add("scroller", "1 1 3 1 m 1 abc").film(3), Each("abc"));
}

TEST(LcdprocScroller, WrapsItsTextAndScrollsTheLines) {
    EXPECT_THAT(Scene({2, 2}).add("scroller", "1 1 2 2 v 1 abcde").film(4),
                ElementsAre("ab|cd", "cd|e ", "cd|e ", "ab|cd"));
}

TEST(LcdprocFrame, ScrollsItsContentWithinItsBox) {
    Scene upward{{4, 2}};
    upward.add("frame", "2 2 3 2 5 2 v 1")
        .add("string", "1 1 abc", "-in 0")
        .add("string", "2 2 def", "-in 0");
    EXPECT_THAT(upward.film(3), ElementsAre("    | ab ", "    |  d ", "    | ab "));

    Scene sideways{{4, 1}};
    sideways.add("frame", "2 1 3 1 3 1 h 1").add("string", "1 1 abc", "-in 0");
    EXPECT_THAT(sideways.film(3), ElementsAre(" ab ", " bc ", " ab "));
}

TEST(LcdprocFrame, MayHoldAnother) {
    Scene scene{{6, 1}};
    scene.add("frame", "2 1 5 1 4 1 v 0").add("frame", "2 1 9 1 8 1 v 0", "-in 0");
    EXPECT_THAT(scene.add("string", "1 1 abcde", "-in 1").lines(), ElementsAre("  abc "));
}

TEST(LcdprocScreen, ScrollsWhereItIsTallerThanTheDisplay) {
    Scene scene{{1, 1}};
    scene.client.send("screen_set s hgt 2 duration 4");
    EXPECT_THAT(scene.add("string", "1 1 a").add("string", "1 2 b").film(5),
                ElementsAre("a", "a", "b", "b", "a"));
}

TEST(LcdprocNumbers, AreAsTallAsTheDisplayAllows) {
    const auto shown = [](int rows) { return Scene({4, rows}).add("num", "1 4").add("num", "4 10").lines(); };
    EXPECT_THAT(shown(1), ElementsAre("4  :"));
    EXPECT_THAT(shown(2), ElementsAre("▐▃▌·", "  ▌·"));
    EXPECT_THAT(shown(5), ElementsAre("▐ ▌ ", "▐▃▌·", "  ▌·", "  ▌ ", "    "));
}

TEST(LcdprocNumbers, AllDifferAndLeaveGlyphsForTheHeart) {
    for (const int rows : {2, 4}) {
        std::set<Rows> digits;
        std::set<char32_t> characters{U' '};
        for (int digit = 0; digit <= colon; ++digit) {
            digits.insert(big_digit(digit, rows));
            for (const std::u32string& row : big_digit(digit, rows)) {
                characters.insert(row.begin(), row.end());
            }
        }
        EXPECT_EQ(digits.size(), 11U);
        EXPECT_LE(characters.size() - 1, 6U);
    }
}

TEST(LcdprocIcons, AllHaveDots) {
    for (const char* name : {"BLOCK_FILLED",
                             "HEART_OPEN",
                             "HEART_FILLED",
                             "ARROW_UP",
                             "ARROW_DOWN",
                             "ARROW_LEFT",
                             "ARROW_RIGHT",
                             "CHECKBOX_OFF",
                             "CHECKBOX_ON",
                             "CHECKBOX_GRAY",
                             "SELECTOR_AT_LEFT",
                             "SELECTOR_AT_RIGHT",
                             "ELLIPSIS",
                             "STOP",
                             "PAUSE",
                             "PLAY",
                             "PLAYR",
                             "FF",
                             "FR",
                             "NEXT",
                             "PREV",
                             "REC"}) {
        const View icon = Scene({1, 1}).add("icon", std::string{"1 1 "} + name).stage.tick();
        EXPECT_NE(paint(icon, 6, 8, 1), paint({.rows = {U"\U000F0000"}}, 6, 8, 1)) << name;
        EXPECT_NE(paint(icon, 6, 8, 1), pixel::Bitmap(6, 8)) << name;
    }
}

TEST(LcdprocCursor, IsPaintedOnAGraphicDisplay) {
    Scene scene{graphic_geometry(12, 8, 1)};
    scene.client.send("screen_set s cursor on cursor_x 2");
    for (int tick = 0; tick < 8; ++tick) {
        EXPECT_EQ(paint(scene.stage.tick(), 12, 8, 1), test::painted(12, 8, [=](int x, int y) {
                      return x >= 6 && x < 11 && (tick < 4 || y == 7);
                  }));
    }
}

}  // namespace lcdfb::lcdproc::render_test
