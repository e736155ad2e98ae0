#include "terminal_image.hpp"

#include <gmock/gmock.h>

#include "tests/support/images.hpp"

namespace lcdfb::lcdctl::terminal_image_test {

using test::drawing;
using testing::ElementsAre;

TEST(TerminalImage, ShowsEveryPixelInEachStyle) {
    const draw::Image image = drawing({"#.#", "##.", ".#."});
    EXPECT_THAT(to_terminal_lines(image, TerminalStyle::blocks, TerminalColours::none),
                ElementsAre("┌───┐", "│█▄▀│", "│ ▀ │", "└───┘"));
    EXPECT_THAT(to_terminal_lines(image, TerminalStyle::braille, TerminalColours::none),
                ElementsAre("┌──┐", "│⠳⠁│", "└──┘"));
    EXPECT_THAT(to_terminal_lines(image, TerminalStyle::ascii, TerminalColours::none),
                ElementsAre("+---+", "|#.\"|", "| \" |", "+---+"));
}

}  // namespace lcdfb::lcdctl::terminal_image_test
