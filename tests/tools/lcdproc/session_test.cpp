#include <fmt/core.h>

#include <random>

#include "lcdproc/limits.hpp"
#include "tests/tools/lcdproc/greeted_client.hpp"

namespace lcdfb::lcdproc::session_test {

using test::GreetedClient;
using test::lines_of;
using test::Utf8Lines;
using ::testing::Contains;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::StartsWith;

class SessionWithClient : public ::testing::Test {
protected:
    ScreenScheduler scheduler{{20, 4}};
    GreetedClient client{scheduler};
};

TEST_F(SessionWithClient, WantsHelloFirst) {
    Controls controls{scheduler};
    Session ungreeted{scheduler, controls};
    ungreeted.receive("screen_add s\nhello\n");
    EXPECT_EQ(
        ungreeted.pending_output(),
        "huh? say hello first\nconnect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 cellwid 5 cellhgt 8\n");
}

TEST_F(SessionWithClient, TakesCommandsInPiecesAndWithAnyLineEnd) {
    client.session.receive("no");
    EXPECT_THAT(client.send(std::string{"op\r\n\n  \nnoop"} + '\0' + "noop"),
                ElementsAre("noop complete", "noop complete", "noop complete"));
}

TEST_F(SessionWithClient, SaysNothingToByeOrAfterIt) {
    EXPECT_THAT(client.send("bye\nnoop"), IsEmpty());
    EXPECT_TRUE(client.session.ended());
}

TEST_F(SessionWithClient, RepliesOnceForEachScreenOption) {
    client.send("screen_add s");
    EXPECT_THAT(client.send("screen_set s -name {a b} priority bad -colour -duration 8 -cursor_x 21 -wid"),
                ElementsAre("success", "huh?", "huh?", "success", "huh?", "huh?"));
}

TEST_F(SessionWithClient, RefusesASecondScreenButNotASecondWidgetOfOneId) {
    EXPECT_THAT(client.send("screen_add s\nscreen_add s\nwidget_add s w string\nwidget_add s w hbar"),
                ElementsAre("success", "huh?", "success", "success"));
    EXPECT_THAT(GreetedClient{scheduler}.send("screen_add s"), ElementsAre("success"));
}

TEST_F(SessionWithClient, LeavesAWidgetAsItWasAfterARefusal) {
    client.send("screen_add s\nwidget_add s w icon\nwidget_set s w 1 1 play");
    EXPECT_THAT(client.send("widget_set s w 2 1 NOTHING"), ElementsAre("huh?"));
    EXPECT_THAT(lines_of(scheduler.tick())[0], StartsWith("▶ "));
}

TEST_F(SessionWithClient, DeletesAFrameWithAllThatIsInIt) {
    client.send("screen_add s\nwidget_add s f frame\nwidget_add s g frame in f\nwidget_add s w title -in g");
    EXPECT_THAT(client.send("widget_add s x string -in w\nwidget_del s f\nwidget_set s w text"),
                ElementsAre("huh?", "success", "huh?"));
}

TEST_F(SessionWithClient, RefusesALongLineOnceAndGoesOn) {
    EXPECT_THAT(client.send("noop " + std::string(3 * limits::line_bytes, 'x') + "\nnoop"),
                ElementsAre("huh?", "noop complete"));
}

TEST_F(SessionWithClient, BoundsScreensWidgetsAndNesting) {
    const auto accepted = [&](const auto& command) {
        std::size_t count = 0;
        while (count < 5000 && client.send(command(count)) == Utf8Lines{"success"}) {
            ++count;
        }
        return count;
    };
    EXPECT_EQ(accepted([](auto n) { return fmt::format("screen_add {}", n); }), limits::screens);
    EXPECT_EQ(accepted([](auto n) { return fmt::format("widget_add 0 {} string", n); }),
              limits::widgets_a_screen);
    client.send("widget_add 1 0 frame");
    EXPECT_EQ(accepted([](auto n) { return fmt::format("widget_add 1 {} frame -in {}", n + 1, n); }),
              std::size_t{limits::frame_depth});
}

TEST_F(SessionWithClient, BoundsTheTextThatItHoldsUntilSomeIsDeleted) {
    client.send("screen_add s");
    const auto fill = [&](int number) {
        return client.send(
            fmt::format("widget_add s {0} title\nwidget_set s {0} {1}", number, std::string(8000, 'x')));
    };
    for (int number = 0; number < 16; ++number) {
        EXPECT_THAT(fill(number), Each("success"));
    }
    EXPECT_THAT(fill(16), Contains("huh?"));
    client.send("widget_del s 0");
    EXPECT_THAT(fill(16), Each("success"));
}

TEST_F(SessionWithClient, DropsWholeRepliesThatNobodyReads) {
    for (int count = 0; count < 6000; ++count) {
        client.session.receive("noop\n");
    }
    EXPECT_LE(client.session.pending_output().size(), limits::reply_bytes);
    EXPECT_THAT(client.replies(), Each("noop complete"));
}

TEST_F(SessionWithClient, KeepsTheGridWholeUnderRandomWidgets) {
    const Utf8Lines numbers{"0", "1", "2", "3", "4", "10", "19", "20", "21", "-1", "-7", "99999999999"};
    const std::vector<std::pair<std::string, std::string>> kinds{
        {"string", "nnt"}, {"title", "t"},          {"hbar", "nnn"},      {"vbar", "nnn"},
        {"num", "nn"},     {"scroller", "nnnndnt"}, {"frame", "nnnnnndn"}};
    std::mt19937 random{1};
    const auto pick = [&](const auto& choices) { return choices[random() % choices.size()]; };
    client.send("screen_add s\nwidget_add s frame frame");
    for (int round = 0; round < 4000; ++round) {
        const auto [kind, arguments] = pick(kinds);
        const std::string id = kind + pick(Utf8Lines{"", "2"});
        std::string command = fmt::format("widget_add s {0} {1} {2}\nwidget_set s {0}", id, kind,
                                          id == kind ? "" : pick(Utf8Lines{"-in frame", "-in frame2"}));
        for (const char argument : arguments) {
            command += argument == 'n'   ? ' ' + pick(numbers)
                       : argument == 'd' ? pick(Utf8Lines{" h", " v", " m"})
                                         : " {" + std::string(random() % 50, 'x') + '}';
        }
        client.send(command + "\nscreen_set s hgt " + pick(numbers));
        const RenderedScreen view = scheduler.tick();
        ASSERT_EQ(view.rows.size(), 4U);
        ASSERT_THAT(view.rows, Each(::testing::SizeIs(20)));
    }
}

}  // namespace lcdfb::lcdproc::session_test
