#include "client/program/menu_buttons.hpp"

#include <gtest/gtest.h>

namespace lcdfb::client::menu_buttons_test {

using namespace std::chrono_literals;

Event event_of(const char* button, ButtonAction action) {
    return {.kind = Event::Kind::button, .button = button, .action = action};
}

const Deadline start{1h};

TEST(MenuButtons, RepeatOnlyTheArrows) {
    MenuButtons buttons;
    EXPECT_EQ(buttons.take(event_of("Down", ButtonAction::press), start), MenuButton::down);
    EXPECT_EQ(buttons.take(event_of("down", ButtonAction::repeat), start), MenuButton::down);
    EXPECT_EQ(buttons.take(event_of("down", ButtonAction::release), start), std::nullopt);
    EXPECT_EQ(buttons.take(event_of("back", ButtonAction::repeat), start), std::nullopt);
    EXPECT_EQ(buttons.take(event_of("play", ButtonAction::press), start), std::nullopt);
}

TEST(MenuButtons, TakeAShortEnterAtItsReleaseAndALongOneForBack) {
    MenuButtons buttons;
    EXPECT_EQ(buttons.take(event_of("enter", ButtonAction::release), start), std::nullopt);
    EXPECT_EQ(buttons.take(event_of("enter", ButtonAction::press), start), std::nullopt);
    EXPECT_EQ(buttons.take(event_of("enter", ButtonAction::repeat), start + 900ms), std::nullopt);
    EXPECT_EQ(buttons.take(event_of("enter", ButtonAction::release), start + 999ms), MenuButton::enter);
    EXPECT_EQ(buttons.due(), Deadline::max());

    buttons.take(event_of("enter", ButtonAction::press), start + 2s);
    EXPECT_EQ(buttons.due(), start + 3s);
    EXPECT_EQ(buttons.take_hold(start + 3s), MenuButton::back);
    EXPECT_EQ(buttons.take(event_of("enter", ButtonAction::release), start + 4s), std::nullopt);
}

}  // namespace lcdfb::client::menu_buttons_test
