#include "lcdproc/paint.hpp"

#include "tests/support/pictures.hpp"
#include "tests/tools/lcdproc/single_screen.hpp"

namespace lcdfb::lcdproc::paint_test {

using test::SingleScreen;

pixel::Bitmap picture(const RenderedScreen& view, draw::Size pixels, const CellOptions& options = {}) {
    return paint(view, pixels, graphic_layout(pixels, options));
}

TEST(PaintedBars, HaveExactlyTheirPixelsOnAGraphicDisplay) {
    for (int pixels = 0; pixels <= 18; ++pixels) {
        SingleScreen across{graphic_layout({18, 24}).geometry};
        across.add("hbar", fmt::format("1 1 {}", pixels));
        EXPECT_EQ(picture(across.scheduler.tick(), {18, 24}),
                  test::painted(18, 24, [=](int x, int y) { return x < pixels && y < 8; }));
        SingleScreen upright{graphic_layout({37, 48}, {.scale = 2}).geometry};
        upright.add("vbar", fmt::format("1 3 {}", pixels));
        EXPECT_EQ(picture(upright.scheduler.tick(), {37, 48}, {.scale = 2}),
                  test::painted(37, 48, [=](int x, int y) { return x < 12 && y >= 48 - 2 * pixels; }));
    }
}

TEST(PaintedBars, HaveExactlyTheirPixelsInsideTheMarginsOfAGivenSize) {
    // Cells of 11x13, after a margin of 1 each way.
    const CellOptions options{.size = draw::Size{3, 3}};
    for (int pixels = 0; pixels <= 26; ++pixels) {
        SingleScreen screen{graphic_layout({35, 41}, options).geometry};
        screen.add("hbar", fmt::format("1 1 {}", pixels)).add("vbar", fmt::format("3 3 {}", pixels));
        EXPECT_EQ(picture(screen.scheduler.tick(), {35, 41}, options),
                  test::painted(35, 41, [=](int x, int y) {
                      return (x >= 1 && x <= pixels && y >= 1 && y < 14) ||
                             (x >= 23 && x < 34 && y >= 40 - pixels && y < 40);
                  }));
    }
}

TEST(PaintedLetters, AndTheCursorAreTwiceAsTallInACellOf6x16) {
    const RenderedScreen view{.rows = {U"Ag♥"}, .cursor = CursorShape::under};
    const pixel::Bitmap usual = picture(view, {18, 8});
    EXPECT_EQ(picture(view, {18, 16}, {.size = draw::Size{3, 1}}),
              test::painted(18, 16, [&](int x, int y) { return usual.at(x, y / 2); }));
}

TEST(PaintedBigDigits, HaveEquallyThickStrokesInTallCells) {
    const CellOptions options{.size = draw::Size{3, 2}};
    SingleScreen screen{graphic_layout({18, 32}, options).geometry};
    EXPECT_EQ(picture(screen.add("num", "1 7").scheduler.tick(), {18, 32}, options),
              test::painted(18, 32, [](int x, int y) { return x >= 3 && x < 15 && (x >= 12 || y < 3); }));
}

TEST(PaintedIcons, AllHaveDots) {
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
        const RenderedScreen icon =
            SingleScreen({1, 1}).add("icon", std::string{"1 1 "} + name).scheduler.tick();
        EXPECT_NE(picture(icon, {6, 8}), picture({.rows = {U"\U000F0000"}}, {6, 8})) << name;
        EXPECT_NE(picture(icon, {6, 8}), pixel::Bitmap(6, 8)) << name;
    }
}

TEST(PaintedCursor, BlinksOverItsUnderline) {
    SingleScreen screen{graphic_layout({12, 8}).geometry};
    screen.client.send("screen_set s cursor on cursor_x 2");
    for (int tick = 0; tick < 8; ++tick) {
        EXPECT_EQ(picture(screen.scheduler.tick(), {12, 8}), test::painted(12, 8, [=](int x, int y) {
                      return x >= 6 && x < 11 && (tick < 4 || y == 7);
                  }));
    }
}

}  // namespace lcdfb::lcdproc::paint_test
