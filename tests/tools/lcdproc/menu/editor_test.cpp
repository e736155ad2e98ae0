#include "tests/tools/lcdproc/menu_user.hpp"

namespace lcdfb::lcdproc::menu::editor_test {

using test::MenuUser;
using ::testing::HasSubstr;

/// What the client hears as the user edits an item that stays open.
std::string edit(const std::string& item, const std::string& buttons, bool knob = false) {
    return MenuUser{"menu_add_item {} x " + item + " -next _none_\nmenu_goto x", {}, knob}.press(buttons);
}

TEST(Editor, ChangesANumberAndItsSign) {
    EXPECT_EQ(edit("numeric -value 19", "up right up up enter"), "update x 20");
    EXPECT_EQ(edit("numeric -minvalue -50 -value 7", "up enter + 4 2 enter 3 enter"),
              "update x -7|update x 42|update x 32");
    EXPECT_EQ(edit("numeric -maxvalue 2147483647", "9 9 9 9 9 9 9 9 9 9 enter"), "");
}

TEST(Editor, CutsATextAtTheEndMarkAndLosesNothingOnTheWayPastIt) {
    EXPECT_EQ(edit("alpha -value BAC", "right down down enter right up enter"), "update x B/C|update x B");
    EXPECT_EQ(edit("alpha -allow_caps false -allowed_extra 09x", "down down enter"), "update x 9");
}

TEST(Editor, ReturnsCharactersInTheBytesThatTheyCameIn) {
    EXPECT_EQ(edit("alpha -value äö -allowed_extra ü", "right right down enter"), "update x äöü");
    EXPECT_EQ(edit("alpha -value \xE4 -allowed_extra \xFC", "right down enter"), "update x \xE4\xFC");
}

TEST(Editor, ReadsShortAndUnreadableAddresses) {
    EXPECT_EQ(edit("ip -v6 true -value fe80::1", "right F enter"), "update x ff80:0:0:0:0:0:0:1");
    EXPECT_EQ(edit("ip -value 010.x", "enter"), "update x 10.0.0.0");
    EXPECT_EQ(edit("ip", "9 enter"), "");
}

TEST(Editor, NeedsOnlyAKnob) {
    EXPECT_EQ(edit("numeric -value 1", "enter up up enter enter", true), "update x 11");
    EXPECT_EQ(edit("numeric -value 9 -maxvalue 50",
                   "enter up enter enter down down down down enter enter enter", true),
              "update x 50");
    EXPECT_EQ(edit("ip", "enter enter enter enter enter enter enter enter enter enter enter up enter", true),
              "update x 192.168.1.246");
}

TEST(Editor, StartsAgainOnlyIfTheClientChangesTheValue) {
    MenuUser user{"menu_add_item {} x numeric -value 1\nmenu_goto x"};
    user.press("up");
    user.send("menu_set_item {} x -value 1 -text New");
    EXPECT_THAT(user.picture(), HasSubstr("| 2 "));
    user.send("menu_set_item {} x -value 7");
    EXPECT_THAT(user.picture(), HasSubstr("| 7 "));
}

}  // namespace lcdfb::lcdproc::menu::editor_test
