#include <fmt/core.h>

#include "lcdproc/limits.hpp"
#include "tests/tools/lcdproc/menu_user.hpp"

namespace lcdfb::lcdproc::menu::client_menu_test {

using test::MenuUser;
using ::testing::HasSubstr;
using ::testing::StartsWith;

TEST(ClientMenu, StoresNothingOfARefusedOption) {
    MenuUser user{"menu_add_item {} t alpha -value AB -maxlength 2\nmenu_goto t"};
    EXPECT_EQ(
        user.send("menu_set_item {} t -maxlength 1001 -next gone -text Name"),
        "huh? Value out of range at option: \"-maxlength\"|huh? Cannot find successor 'gone' for item 't'");
    user.press("right right A");
    EXPECT_THAT(user.picture(), AllOf(StartsWith("Name"), HasSubstr("Too long")));
}

TEST(ClientMenu, AddsItemsOnlyToMenus) {
    MenuUser user{"menu_add_item {} a action"};
    EXPECT_EQ(user.send("menu_add_item a b action"), "huh? Cannot find menu id");
}

TEST(ClientMenu, GoesWithItsLastItem) {
    MenuUser user{"menu_add_item {} m menu\nmenu_add_item m n numeric\nmenu_set_main m\nmenu_goto n"};
    EXPECT_EQ(user.send("menu_del_item m"), "leave n|enter _client_menu_|leave _client_menu_");
    EXPECT_THAT(user.picture(), HasSubstr("(empty)"));
    EXPECT_EQ(user.send("menu_del_item {} n"), "huh? Client has no menu");
    EXPECT_EQ(user.press("back back"), "");
}

TEST(ClientMenu, SendsNoLineBreakOfAnId) {
    MenuUser user{"menu_add_item {} a\\nb menu"};
    EXPECT_EQ(user.send("menu_goto a\\nb"), "enter a b");
}

TEST(ClientMenu, BoundsItemsDepthAndText) {
    const auto accepted = [](const std::string& pattern, const char* refusal) {
        MenuUser user{"menu_add_item {} 0 menu"};
        std::size_t count = 1;
        std::string reply;
        for (; reply.empty() && count < 2000; ++count) {
            reply = user.send(fmt::format(fmt::runtime(pattern), count, count - 1));
        }
        EXPECT_THAT(reply, HasSubstr(refusal));
        return count - 1;
    };
    EXPECT_EQ(accepted("menu_add_item 0 {0} action", "1024 menu items"), limits::menu_items);
    EXPECT_EQ(accepted("menu_add_item {1} {0} menu", "16 deep"), std::size_t{limits::menu_depth});
    const std::string text(8000, 'x');
    EXPECT_EQ(accepted("menu_add_item 0 {0} action " + text, "512 KiB"), 17U);
    EXPECT_EQ(accepted("menu_add_item 0 {0} action\nmenu_set_item 0 {0} -text " + text, "512 KiB"), 17U);
    EXPECT_EQ(accepted("menu_add_item 0 {0} alpha -value " + text, "out of range"), 1U);
}

}  // namespace lcdfb::lcdproc::menu::client_menu_test
