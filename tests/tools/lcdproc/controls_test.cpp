#include "tests/tools/lcdproc/menu_user.hpp"

namespace lcdfb::lcdproc::controls_test {

using client::ButtonAction;
using test::GreetedClient;
using test::MenuUser;
using ::testing::ElementsAre;
using ::testing::EndsWith;
using ::testing::IsEmpty;

const std::string three_screens = "screen_add a\nscreen_add b\nscreen_add c";

std::string after_ticks(MenuUser& user, int ticks) {
    for (int tick = 0; tick < ticks; ++tick) {
        user.controls.tick();
    }
    return user.heard();
}

TEST(Controls, SendASharedKeyOnlyToTheScreenThatShows) {
    MenuUser user{"client_add_key Up x Enter"};
    EXPECT_EQ(user.press("up x"), "");
    user.send("screen_add s");
    after_ticks(user, 1);
    EXPECT_EQ(user.press("UP x X Enter down"), "key Up|key x|key Enter");
    EXPECT_EQ(user.press("back up x back"), "ignore s|listen s");
    user.send("client_add_key x\nclient_del_key x Up y");
    EXPECT_EQ(user.press("up x"), "key x");
}

TEST(Controls, SendAnExclusiveKeyEvenInTheMenuUntilItsClientLeaves) {
    MenuUser user;
    {
        GreetedClient other{user.scheduler, user.controls};
        other.send("client_add_key -exclusively x");
        EXPECT_EQ(user.send("client_add_key x"), "huh? Could not reserve key \"x\"");
        user.press("back x");
        EXPECT_THAT(other.replies(), ElementsAre("key x"));
    }
    EXPECT_EQ(user.send("client_add_key -exclusively x"), "");
}

TEST(Controls, BoundTheReservations) {
    MenuUser user;
    std::string command = "client_add_key " + std::string(65, 'x');
    for (int key = 0; key <= 256; ++key) {
        command += ' ' + std::to_string(key);
    }
    EXPECT_THAT(user.client.send(command), ElementsAre("huh?", "huh?", "success"));
}

TEST(Controls, RepeatOnlyTheArrows) {
    MenuUser user{"client_add_key Down Enter x\nscreen_add s"};
    after_ticks(user, 1);
    for (const char* button : {"down", "enter", "back", "x"}) {
        user.act(button, ButtonAction::repeat);
    }
    EXPECT_EQ(user.heard(), "key Down");
}

TEST(Controls, CountEnterAtItsReleaseAndAHoldAsEscape) {
    MenuUser user{"menu_add_item {} a action\nmenu_goto a"};
    user.act("enter", ButtonAction::press);
    EXPECT_EQ(user.heard(), "");
    user.act("enter", ButtonAction::release, 999);
    EXPECT_EQ(user.heard(), "select a");
    user.act("enter", ButtonAction::press, 2000);
    user.controls.take_hold(user.controls.hold_due());
    user.act("enter", ButtonAction::release, 3100);
    EXPECT_EQ(user.heard(), "leave _client_menu_");
}

TEST(Controls, SendAReservedEnterAtThePressAndStillOpenTheMenuOnAHold) {
    MenuUser user{"client_add_key Enter\nscreen_add s\nmenu_add_item {} a action"};
    after_ticks(user, 1);
    user.act("enter", ButtonAction::press);
    EXPECT_EQ(user.heard(), "key Enter");
    user.send("menu_goto a");
    user.act("enter", ButtonAction::release);
    EXPECT_EQ(user.send("menu_goto _quit_"), "leave _client_menu_|listen s");
    user.act("enter", ButtonAction::press);
    user.act("enter", ButtonAction::repeat, 1000);
    EXPECT_EQ(user.heard(), "key Enter|ignore s");
}

TEST(Controls, ChangeScreensAndHoldTheRotation) {
    MenuUser user{three_screens};
    after_ticks(user, 1);
    EXPECT_EQ(user.press("left up down right"), "ignore a|listen c|ignore c|listen a");
    user.press("enter");
    EXPECT_THAT(user.picture(), EndsWith(" Hold"));
    EXPECT_EQ(after_ticks(user, 100), "");
    EXPECT_THAT(user.picture(), EndsWith("    "));
    user.press("enter");
    EXPECT_EQ(after_ticks(user, 1), "ignore a|listen b");
}

TEST(Controls, LetAKnobChangeScreensAndLeaveLeftToClients) {
    MenuUser user{three_screens + "\nclient_add_key -exclusively Left", {}, true};
    after_ticks(user, 1);
    EXPECT_EQ(user.press("down up"), "ignore a|listen b|ignore b|listen a");
}

TEST(Controls, NeedNoTicksForAnOpenMenu) {
    MenuUser user{three_screens};
    user.press("back");
    EXPECT_FALSE(user.controls.needs_ticks());
    user.send("screen_del a\nscreen_del b\nscreen_del c");
    EXPECT_EQ(user.press("back"), "");
    EXPECT_THAT(user.picture(), IsEmpty());
}

}  // namespace lcdfb::lcdproc::controls_test
