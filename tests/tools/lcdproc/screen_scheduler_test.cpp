#include <fmt/core.h>

#include "tests/tools/lcdproc/greeted_client.hpp"

namespace lcdfb::lcdproc::screen_scheduler_test {

using test::GreetedClient;
using test::lines_of;
using test::Utf8Lines;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

class ScreenSchedulerWithClients : public ::testing::Test {
protected:
    /// A screen that shows its one-letter id.
    static void add(GreetedClient& owner, char id, const std::string& options = "") {
        owner.send(
            fmt::format("screen_add {0}\nscreen_set {0} duration 2 {1}\nwidget_add {0} w string\nwidget_set "
                        "{0} w 1 1 {0}",
                        id, options));
    }

    /// The screen at each of the next ticks; '-' is none.
    std::string turns(int ticks) {
        std::string ids;
        for (int tick = 0; tick < ticks; ++tick) {
            const Utf8Lines lines = lines_of(scheduler.tick());
            ids += lines.empty() ? '-' : lines[0][0];
        }
        return ids;
    }

    /// The backlight at each of the next ticks; '-' is left alone.
    std::string backlight(int ticks) {
        std::string states;
        for (int tick = 0; tick < ticks; ++tick) {
            const std::optional<bool> lit = scheduler.tick().backlight;
            states += !lit ? '-' : *lit ? '1' : '0';
        }
        return states;
    }

    ScreenScheduler scheduler{{2, 1}};
    GreetedClient first{scheduler};
    GreetedClient second{scheduler};
};

TEST_F(ScreenSchedulerWithClients, RotatesTheScreensOfTheHighestPriority) {
    add(first, 'a');
    add(first, 'b', "priority background");
    add(second, 'c', "duration 3");
    EXPECT_EQ(turns(8), "aacccaac");
    EXPECT_THAT(first.replies(), ElementsAre("listen a", "ignore a", "listen a", "ignore a"));
    EXPECT_THAT(second.replies(), ElementsAre("listen c", "ignore c", "listen c"));
}

TEST_F(ScreenSchedulerWithClients, SaysListenOnlyOnceToAScreenThatIsAlone) {
    add(first, 'a');
    EXPECT_EQ(turns(6), "aaaaaa");
    EXPECT_THAT(first.replies(), ElementsAre("listen a"));
}

TEST_F(ScreenSchedulerWithClients, GoesOnScrollingWhereTheLastTurnEnded) {
    add(first, 'a');
    add(first, 'b');
    first.send("widget_add a long scroller\nwidget_set a long 1 1 1 1 h 1 12345");
    EXPECT_EQ(turns(9), "12bb34bb5");
}

TEST_F(ScreenSchedulerWithClients, LetsAHigherPriorityInAtOnce) {
    add(first, 'a', "duration 99");
    EXPECT_EQ(turns(1), "a");
    add(second, 'b', "priority alert duration 99");
    EXPECT_EQ(turns(3), "bbb");
    second.send("screen_set b priority background");
    EXPECT_EQ(turns(1), "a");
}

TEST_F(ScreenSchedulerWithClients, ReadsNumbersAsPriorities) {
    add(first, 'a', "priority 65");
    add(first, 'b', "priority 191");
    add(first, 'c', "priority 192");
    EXPECT_EQ(turns(6), "aabbaa");
    first.send("screen_set c priority 64");
    EXPECT_EQ(turns(4), "cccc");
}

TEST_F(ScreenSchedulerWithClients, NeverShowsAHiddenScreen) {
    add(first, 'a');
    EXPECT_EQ(turns(1), "a");
    first.send("screen_set a priority hidden");
    EXPECT_EQ(turns(2), "--");
    EXPECT_THAT(first.replies(), ElementsAre("ignore a"));
}

TEST_F(ScreenSchedulerWithClients, DeletesAScreenThatHasShownForItsTimeout) {
    add(first, 'a', "timeout 3");
    add(first, 'b');
    EXPECT_EQ(turns(10), "aabbabbbbb");
    first.replies();
    EXPECT_THAT(first.send("screen_del a"), ElementsAre("huh?"));
}

TEST_F(ScreenSchedulerWithClients, GoesOnWhenAScreenOrItsClientGoes) {
    {
        GreetedClient passing{scheduler};
        add(passing, 'x');
        add(passing, 'y');
        add(first, 'a');
        EXPECT_EQ(turns(1), "x");
    }
    EXPECT_EQ(turns(1), "a");
    EXPECT_THAT(first.send("screen_del a"), ElementsAre("listen a", "ignore a", "success"));
    EXPECT_EQ(turns(1), "-");
    EXPECT_TRUE(scheduler.empty());
    EXPECT_THAT(second.replies(), IsEmpty());
}

TEST_F(ScreenSchedulerWithClients, KeepsALineBreakInAnIdOutOfItsAnnouncement) {
    first.send(R"(screen_add a\nsuccess)");
    scheduler.tick();
    EXPECT_THAT(first.replies(), ElementsAre("listen a success"));
}

TEST_F(ScreenSchedulerWithClients, TakesTheBacklightFromTheClientElseFromItsScreen) {
    add(first, 'a');
    second.send("backlight off");
    EXPECT_EQ(backlight(1), "-");
    first.send("screen_set a backlight off");
    EXPECT_EQ(backlight(1), "0");
    first.send("backlight on");
    EXPECT_EQ(backlight(1), "1");
    first.send("backlight toggle");
    EXPECT_EQ(backlight(1), "0");
}

TEST_F(ScreenSchedulerWithClients, BlinksAndFlashesTheBacklight) {
    add(first, 'a', "backlight blink");
    EXPECT_EQ(backlight(16), "1111111111111100");
    first.send("backlight off\nbacklight flash");
    EXPECT_EQ(backlight(8), "00000001");
}

TEST_F(ScreenSchedulerWithClients, BeatsAHeartUnlessTheScreenDeclines) {
    add(first, 'a');
    EXPECT_THAT(lines_of(scheduler.tick()), ElementsAre("a♡"));
    EXPECT_THAT(lines_of(scheduler.tick()), ElementsAre("a♥"));
    first.send("screen_set a heartbeat off");
    EXPECT_THAT(lines_of(scheduler.tick()), ElementsAre("a "));
}

}  // namespace lcdfb::lcdproc::screen_scheduler_test
