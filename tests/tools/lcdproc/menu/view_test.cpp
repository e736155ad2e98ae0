#include "tests/tools/lcdproc/menu_user.hpp"

namespace lcdfb::lcdproc::menu::view_test {

using test::MenuUser;

const std::string list =
    "menu_add_item {} m menu Sub\nmenu_add_item {} c checkbox Check -value on\n"
    "menu_add_item {} r ring Ring -strings Lo\\tHi\nmenu_goto {}";
const std::string slider = "menu_add_item {} v slider Vol -mintext - -maxtext + -value 50\nmenu_goto v";

TEST(View, ScrollsTheTitleAwayWithTheList) {
    MenuUser user{list, {12, 2}};
    EXPECT_EQ(user.picture(), "██ Demo ████|>Sub >     ↓");
    user.press("up");
    EXPECT_EQ(user.picture(), " Check    ■↑|>Ring    Lo ");
    user.press("up up");
    EXPECT_EQ(user.picture(), "██ Demo ████|>Sub >     ↓");
}

TEST(View, ShowsOnlyTheSelectionOnOneRow) {
    MenuUser user{list, {12, 1}};
    EXPECT_EQ(user.picture(), ">Sub >     ↓");
}

TEST(View, FitsASliderToTheRows) {
    EXPECT_EQ((MenuUser{slider, {12, 1}}.picture()), "Vol ██··  50");
    EXPECT_EQ((MenuUser{slider, {12, 2}}.picture()), "Vol       50|-█████·····+");
    EXPECT_EQ((MenuUser{slider, {8, 4}}.picture()), "Vol   50|        | ███··· |-      +");
}

TEST(View, KeepsTheCursorInSightAndShowsAnErrorUntilTheNextKey) {
    MenuUser user{"menu_add_item {} t alpha Name -value ABCDEFGHI -minlength 10\nmenu_goto t", {12, 1}};
    user.press("right right right right right right right right");
    EXPECT_EQ(user.picture(), "Name CDEFGHI");
    EXPECT_EQ(user.controls.view().cursor_column, 11);
    user.press("enter");
    EXPECT_EQ(user.picture(), "Too short   ");
    user.press("right");
    EXPECT_EQ(user.picture(), "Name DEFGHI ");
}

TEST(View, ShowsOfAPasswordOnlyTheCharacterThatIsBeingChosen) {
    MenuUser user{"menu_add_item {} t alpha PIN -value 123 -password_char *\nmenu_goto t", {12, 1}};
    EXPECT_EQ(user.picture(), "PIN ***     ");
    user.press("up");
    EXPECT_EQ(user.picture(), "PIN 2**     ");
    user.press("right");
    EXPECT_EQ(user.picture(), "PIN ***     ");
    user.press("enter");
    EXPECT_EQ(user.picture(), ">PIN    *** ");
}

TEST(View, ScrollsALongSelectionOnceAndThenRests) {
    MenuUser user{"menu_add_item {} a action abcdefgh\nmenu_goto a", {8, 1}};
    std::string pictures = user.picture();
    for (int tick = 0; tick < 100 && user.controls.needs_ticks(); ++tick) {
        user.controls.tick();
        pictures += pictures.ends_with(user.picture()) ? "" : user.picture();
    }
    EXPECT_EQ(pictures, ">abcde… >abcdef >bcdefg >cdefgh >abcde… ");
    EXPECT_FALSE(user.controls.needs_ticks());
}

}  // namespace lcdfb::lcdproc::menu::view_test
