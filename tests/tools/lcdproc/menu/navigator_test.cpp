#include <fmt/core.h>

#include <random>

#include "tests/tools/lcdproc/menu_user.hpp"

namespace lcdfb::lcdproc::menu::navigator_test {

using test::GreetedClient;
using test::MenuUser;
using test::Utf8Lines;
using ::testing::HasSubstr;

const std::string three_actions =
    "menu_add_item {} a action\nmenu_add_item {} b action\nmenu_add_item {} c action\n";

TEST(Navigator, SkipsHiddenItemsAndKeepsItsPlaceWhenOthersChange) {
    MenuUser user{three_actions + "menu_set_item {} a -is_hidden true"};
    EXPECT_EQ(user.press("back enter enter up enter"), "enter _client_menu_|select b|select c");
    user.send("menu_set_item {} a -is_hidden false");
    EXPECT_EQ(user.press("enter"), "select c");
    user.send("menu_del_item c");
    EXPECT_EQ(user.press("enter"), "select b");
    user.send("menu_set_item {} b -is_hidden true");
    EXPECT_EQ(user.press("enter"), "select a");
}

TEST(Navigator, OpensAndClosesTheMainMenuThatAClientHasSet) {
    MenuUser user{"menu_add_item {} m menu\nmenu_set_main m"};
    EXPECT_EQ(user.press("back back"), "enter m|leave m");
    user.send("menu_set_main _main_");
    EXPECT_EQ(user.press("back right"), "enter _client_menu_");
}

TEST(Navigator, TakesTheUsualWayIfATargetHasBeenDeleted) {
    MenuUser user{three_actions + "menu_add_item {} v slider -prev a\nmenu_del_item a\nmenu_goto v"};
    EXPECT_EQ(user.press("back"), "leave v|enter _client_menu_");
}

TEST(Navigator, ShowsTheMainMenuWhenTheClientOfTheOpenItemLeaves) {
    MenuUser user{three_actions};
    GreetedClient{user.scheduler, user.controls}.send(
        "client_set -name B\nmenu_add_item {} a ip\nmenu_goto a");
    EXPECT_THAT(user.picture(), HasSubstr(">Demo >"));
}

TEST(Navigator, KeepsASliderWithinTheWidestLimits) {
    MenuUser user{
        "menu_add_item {} v slider -minvalue -2147483648 -maxvalue 2147483647 -stepsize "
        "2147483647\nmenu_goto v"};
    EXPECT_EQ(user.press("up left left left"),
              "plus v 2147483647|minus v 0|minus v -2147483647|minus v -2147483648");
}

TEST(Navigator, KeepsThePictureWholeUnderRandomCommandsAndKeys) {
    const Utf8Lines ids{"{}", "a", "b", "c", "d", "e", "_quit_"};
    const Utf8Lines types{"menu", "menu", "action", "checkbox", "ring", "slider", "numeric", "alpha", "ip"};
    const Utf8Lines options{"text",    "value",     "minvalue",  "maxvalue", "next", "prev",
                            "strings", "is_hidden", "maxlength", "mintext",  "v6",   "allowed_extra"};
    const Utf8Lines values{"a", "b", "{}", "true", "-7", "0", "3", "gray", "{a long text\\tof Grüße, 1.2}"};
    const Utf8Lines commands{"menu_add_item {0} {1} {2} -{3} {4}",
                             "menu_add_item {{}} {1} {2} {4}",
                             "menu_set_item {{}} {0} -{3} {4}",
                             "menu_set_item {{}} {1} -{3} {4}",
                             "menu_goto {0}",
                             "menu_del_item {0}",
                             "menu_set_main {0}"};
    std::mt19937 random{1};
    const auto pick = [&](const Utf8Lines& choices) { return choices[random() % choices.size()]; };
    for (const CellGeometry display : {CellGeometry{1, 1}, {16, 1}, {2, 2}, {8, 3}, {21, 8}}) {
        MenuUser user{"", display, display.rows == 3};
        for (int round = 0; round < 3000; ++round) {
            user.send(fmt::format(fmt::runtime(pick(commands)), pick(ids), pick(ids), pick(types),
                                  pick(options), pick(values)));
            user.press(pick({"up", "down down", "left", "right right", "enter", "enter up", "back", "5 A"}));
            const RenderedScreen view = user.controls.tick();
            ASSERT_THAT(view.rows, ::testing::Each(::testing::SizeIs(display.columns)));
            ASSERT_TRUE(view.cursor_column >= 0 && view.cursor_column < display.columns);
        }
    }
}

}  // namespace lcdfb::lcdproc::menu::navigator_test
