#include "menu.hpp"

#include <gmock/gmock.h>

namespace lcdfb::lcdctl::menu_test {

using client::MenuButton;

TEST(Menu, GoesRoundTheEndsExceptInARepeatAndTurnsPages) {
    Menu menu{{.items = draw::TextLines(10, U"item")}, {8, 3}, {}};
    const auto after = [&](MenuButton button, bool is_repeat) {
        menu.move(button, is_repeat, {});
        return std::pair{menu.list().selected, menu.list().top};
    };
    EXPECT_EQ(after(MenuButton::up, true), std::pair(0, 0));
    EXPECT_EQ(after(MenuButton::up, false), std::pair(9, 7));
    EXPECT_EQ(after(MenuButton::left, false), std::pair(6, 6));
    EXPECT_EQ(after(MenuButton::down, true), std::pair(7, 6));
    EXPECT_EQ(after(MenuButton::right, false), std::pair(9, 7));
    EXPECT_EQ(menu.scroll_due(), client::Deadline::max());
}

TEST(Menu, ScrollsALongItemThreeTimesAndThenRests) {
    Menu menu{{.items = {U"0123456789"}}, {8, 1}, {}};
    std::vector<int> shifts;
    while (menu.scroll_due() != client::Deadline::max()) {
        menu.scroll(menu.scroll_due());
        shifts.push_back(menu.list().shift);
    }
    EXPECT_THAT(shifts, testing::ElementsAre(1, 2, 0, 1, 2, 0, 1, 2, 0));
}

}  // namespace lcdfb::lcdctl::menu_test
