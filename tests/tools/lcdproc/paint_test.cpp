#include "lcdproc/paint.hpp"

#include "tests/support/pictures.hpp"
#include "tests/tools/lcdproc/single_screen.hpp"

namespace lcdfb::lcdproc::paint_test {

using test::SingleScreen;

TEST(PaintedBars, HaveExactlyTheirPixelsOnAGraphicDisplay) {
    for (int pixels = 0; pixels <= 18; ++pixels) {
        SingleScreen across{graphic_geometry(18, 24, 1)};
        across.add("hbar", fmt::format("1 1 {}", pixels));
        EXPECT_EQ(paint(across.scheduler.tick(), 18, 24, 1),
                  test::painted(18, 24, [=](int x, int y) { return x < pixels && y < 8; }));
        SingleScreen upright{graphic_geometry(37, 48, 2)};
        upright.add("vbar", fmt::format("1 3 {}", pixels));
        EXPECT_EQ(paint(upright.scheduler.tick(), 37, 48, 2),
                  test::painted(37, 48, [=](int x, int y) { return x < 12 && y >= 48 - 2 * pixels; }));
    }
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
        EXPECT_NE(paint(icon, 6, 8, 1), paint({.rows = {U"\U000F0000"}}, 6, 8, 1)) << name;
        EXPECT_NE(paint(icon, 6, 8, 1), pixel::Bitmap(6, 8)) << name;
    }
}

TEST(PaintedCursor, BlinksOverItsUnderline) {
    SingleScreen screen{graphic_geometry(12, 8, 1)};
    screen.client.send("screen_set s cursor on cursor_x 2");
    for (int tick = 0; tick < 8; ++tick) {
        EXPECT_EQ(paint(screen.scheduler.tick(), 12, 8, 1), test::painted(12, 8, [=](int x, int y) {
                      return x >= 6 && x < 11 && (tick < 4 || y == 7);
                  }));
    }
}

}  // namespace lcdfb::lcdproc::paint_test
