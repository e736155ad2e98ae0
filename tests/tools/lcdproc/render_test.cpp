#include "lcdproc/render.hpp"

#include <fmt/core.h>

#include <bit>

#include "pixel/font.hpp"
#include "tests/tools/lcdproc/single_screen.hpp"

namespace lcdfb::lcdproc::render_test {

using test::SingleScreen;
using ::testing::Each;
using ::testing::ElementsAre;

TEST(RenderedWidgets, AreCutAtTheEdgeAndHiddenAtZero) {
    SingleScreen screen{{5, 2}};
    screen.add("string", "4 1 abc").add("string", "0 2 abc").add("string", "1 3 abc").add("icon", "0 0 PLAY");
    screen.add("hbar", "0 0 20").add("num", "0 8").add("scroller", "0 0 0 0 m 1 abc").add("icon", "2 2 STOP");
    EXPECT_THAT(screen.lines(), ElementsAre("   ab", " ■   "));
}

TEST(RenderedTitle, SitsInABarAndRestsAtEachEndOfALongText) {
    EXPECT_THAT(SingleScreen({10, 1}).add("title", "ab").lines(), ElementsAre("██ ab ████"));
    EXPECT_THAT(SingleScreen({8, 1}).add("title", "abcd").over_ticks(8),
                ElementsAre("██ ab ██", "██ ab ██", "██ bc ██", "██ cd ██", "██ cd ██", "██ cd ██",
                            "██ bc ██", "██ ab ██"));
}

TEST(RenderedBars, HaveExactlyTheirPixelsOnACharacterDisplay) {
    for (int pixels = 0; pixels <= 16; ++pixels) {
        int across = 0;
        const RenderedScreen horizontal =
            SingleScreen({4, 1}).add("hbar", fmt::format("1 1 {}", pixels)).scheduler.tick();
        for (const char32_t cell : horizontal.rows[0]) {
            across += std::popcount(pixel::dots_or_box(cell)[0]);
        }
        EXPECT_EQ(across, pixels);
    }
    SingleScreen screen{{3, 2}};
    screen.add("vbar", "1 2 3").add("vbar", "2 2 9").add("vbar", "3 1 99");
    EXPECT_THAT(screen.lines(), ElementsAre(" ▁█", "▃█ "));
}

TEST(RenderedScroller, GoesToAndFro) {
    EXPECT_THAT(SingleScreen({3, 1}).add("scroller", "1 1 2 1 h 1 abcd").over_ticks(7),
                ElementsAre("ab ", "bc ", "cd ", "cd ", "bc ", "ab ", "ab "));
    EXPECT_THAT(SingleScreen({2, 1}).add("scroller", "1 1 2 1 h 2 abc").over_ticks(3),
                ElementsAre("ab", "ab", "bc"));
    EXPECT_THAT(SingleScreen({2, 1}).add("scroller", "1 1 2 1 h -2 abcde").over_ticks(4),
                ElementsAre("ab", "cd", "de", "bc"));
}

TEST(RenderedScroller, GoesRoundAsAMarquee) {
    EXPECT_THAT(SingleScreen({2, 1}).add("scroller", "1 1 2 1 m 1 abc").over_ticks(5),
                ElementsAre(" a", "ab", "bc", "c ", " a"));
    EXPECT_THAT(SingleScreen({3, 1}).add("scroller", "1 1 3 1 m 1 abc").over_ticks(3), Each("abc"));
}

TEST(RenderedScroller, WrapsItsTextAndScrollsTheLines) {
    EXPECT_THAT(SingleScreen({2, 2}).add("scroller", "1 1 2 2 v 1 abcde").over_ticks(4),
                ElementsAre("ab|cd", "cd|e ", "cd|e ", "ab|cd"));
}

TEST(RenderedFrame, ScrollsItsContentWithinItsBox) {
    SingleScreen upward{{4, 2}};
    upward.add("frame", "2 2 3 2 5 2 v 1")
        .add("string", "1 1 abc", "-in 0")
        .add("string", "2 2 def", "-in 0");
    EXPECT_THAT(upward.over_ticks(3), ElementsAre("    | ab ", "    |  d ", "    | ab "));

    SingleScreen sideways{{4, 1}};
    sideways.add("frame", "2 1 3 1 3 1 h 1").add("string", "1 1 abc", "-in 0");
    EXPECT_THAT(sideways.over_ticks(3), ElementsAre(" ab ", " bc ", " ab "));
}

TEST(RenderedFrame, MayHoldAnother) {
    SingleScreen screen{{6, 1}};
    screen.add("frame", "2 1 5 1 4 1 v 0").add("frame", "2 1 9 1 8 1 v 0", "-in 0");
    EXPECT_THAT(screen.add("string", "1 1 abcde", "-in 1").lines(), ElementsAre("  abc "));
}

TEST(RenderedScreen, ScrollsWhereItIsTallerThanTheDisplay) {
    SingleScreen screen{{1, 1}};
    screen.client.send("screen_set s hgt 2 duration 4");
    EXPECT_THAT(screen.add("string", "1 1 a").add("string", "1 2 b").over_ticks(5),
                ElementsAre("a", "a", "b", "b", "a"));
}

TEST(RenderedNumbers, AreAsTallAsTheDisplayAllows) {
    const auto shown = [](int rows) {
        return SingleScreen({4, rows}).add("num", "1 4").add("num", "4 10").lines();
    };
    EXPECT_THAT(shown(1), ElementsAre("4  :"));
    EXPECT_THAT(shown(2), ElementsAre("▐▃▌·", "  ▌·"));
    EXPECT_THAT(shown(5), ElementsAre("▐ ▌ ", "▐▃▌·", "  ▌·", "  ▌ ", "    "));
}

}  // namespace lcdfb::lcdproc::render_test
