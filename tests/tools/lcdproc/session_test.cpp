#include <fmt/core.h>

#include <random>

#include "lcdproc/limits.hpp"
#include "tests/tools/lcdproc/talk.hpp"

namespace lcdfb::lcdproc::session_test {

using ::testing::Contains;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::StartsWith;

TEST(LcdprocWords, AreSplitAtBlanksAndGroupedByBracesAndQuotes) {
    EXPECT_THAT(split_words(" a\tb  {c \"d} \"e {f\" {} \"\""),
                ElementsAre("a", "b", "c \"d", "e {f", "", ""));
    EXPECT_THAT(split_words(R"(a\ b "c\"\\\n" x{y}z)"), ElementsAre("a b", "c\"\\\n", "xy", "z"));
    for (const char* broken : {"{a", "\"a", "a\\"}) {
        EXPECT_THROW(split_words(broken), Refusal) << broken;
    }
}

TEST(LcdprocWords, GiveTheNumberThatTheyStartWith) {
    EXPECT_EQ(leading_number("12.7"), 12);
    EXPECT_EQ(leading_number("-3"), -3);
    EXPECT_EQ(leading_number("99999999999999999999"), 1'000'000);
    EXPECT_EQ(leading_number("x1"), std::nullopt);
}

TEST(LcdprocText, IsLatin1OrUtf8WithOneCellACharacter) {
    EXPECT_EQ(cells_of("30\xB0 \xE4\xFF"), U"30° ä█");
    EXPECT_EQ(cells_of("30° ä"), U"30° ä");
    EXPECT_EQ(cells_of("a\tb\n\x1B[2J"), U"a b  [2J");
}

class LcdprocSession : public ::testing::Test {
protected:
    Stage stage{{20, 4}};
    Talker client{stage};
};

TEST_F(LcdprocSession, WantsHelloFirst) {
    Session stranger{stage};
    stranger.receive("screen_add s\nhello\n");
    EXPECT_EQ(
        stranger.outbox(),
        "huh? say hello first\nconnect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 cellwid 5 cellhgt 8\n");
}

TEST_F(LcdprocSession, TakesCommandsInPiecesAndWithAnyLineEnd) {
    client.session.receive("no");
    EXPECT_THAT(client.send(std::string{"op\r\n\n  \nnoop"} + '\0' + "noop"),
                ElementsAre("noop complete", "noop complete", "noop complete"));
}

TEST_F(LcdprocSession, SaysNothingToByeOrAfterIt) {
    EXPECT_THAT(client.send("bye\nnoop"), IsEmpty());
    EXPECT_TRUE(client.session.ended());
}

TEST_F(LcdprocSession, RepliesOnceForEachScreenOption) {
    client.send("screen_add s");
    EXPECT_THAT(client.send("screen_set s -name {a b} priority bad -colour -duration 8 -cursor_x 21 -wid"),
                ElementsAre("success", "huh?", "huh?", "success", "huh?", "huh?"));
}

TEST_F(LcdprocSession, RefusesASecondScreenButNotASecondWidgetOfOneId) {
    EXPECT_THAT(client.send("screen_add s\nscreen_add s\nwidget_add s w string\nwidget_add s w hbar"),
                ElementsAre("success", "huh?", "success", "success"));
    EXPECT_THAT(Talker{stage}.send("screen_add s"), ElementsAre("success"));
}

TEST_F(LcdprocSession, LeavesAWidgetAsItWasAfterARefusal) {
    client.send("screen_add s\nwidget_add s w icon\nwidget_set s w 1 1 play");
    EXPECT_THAT(client.send("widget_set s w 2 1 NOTHING"), ElementsAre("huh?"));
    EXPECT_THAT(lines_of(stage.tick())[0], StartsWith("▶ "));
}

TEST_F(LcdprocSession, DeletesAFrameWithAllThatIsInIt) {
    client.send("screen_add s\nwidget_add s f frame\nwidget_add s g frame in f\nwidget_add s w title -in g");
    EXPECT_THAT(client.send("widget_add s x string -in w\nwidget_del s f\nwidget_set s w text"),
                ElementsAre("huh?", "success", "huh?"));
}

TEST_F(LcdprocSession, RefusesALongLineOnceAndGoesOn) {
    EXPECT_THAT(client.send("noop " + std::string(3 * limits::line_bytes, 'x') + "\nnoop"),
                ElementsAre("huh?", "noop complete"));
}

TEST_F(LcdprocSession, BoundsScreensWidgetsAndNesting) {
    const auto accepted = [&](const auto& command) {
        std::size_t count = 0;
        while (count < 5000 && client.send(command(count)) == Lines{"success"}) {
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

TEST_F(LcdprocSession, BoundsTheTextThatItHoldsUntilSomeIsDeleted) {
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

TEST_F(LcdprocSession, DropsWholeRepliesThatNobodyReads) {
    for (int count = 0; count < 6000; ++count) {
        client.session.receive("noop\n");
    }
    EXPECT_LE(client.session.outbox().size(), limits::reply_bytes);
    EXPECT_THAT(client.heard(), Each("noop complete"));
}

TEST_F(LcdprocSession, KeepsTheGridWholeUnderRandomWidgets) {
    const Lines numbers{"0", "1", "2", "3", "4", "10", "19", "20", "21", "-1", "-7", "99999999999"};
    const std::vector<std::pair<std::string, std::string>> kinds{
        {"string", "nnt"}, {"title", "t"},          {"hbar", "nnn"},      {"vbar", "nnn"},
        {"num", "nn"},     {"scroller", "nnnndnt"}, {"frame", "nnnnnndn"}};
    std::mt19937 random{1};
    const auto pick = [&](const auto& choices) { return choices[random() % choices.size()]; };
    client.send("screen_add s\nwidget_add s frame frame");
    for (int round = 0; round < 4000; ++round) {
        const auto [kind, arguments] = pick(kinds);
        const std::string id = kind + pick(Lines{"", "2"});
        std::string command = fmt::format("widget_add s {0} {1} {2}\nwidget_set s {0}", id, kind,
                                          id == kind ? "" : pick(Lines{"-in frame", "-in frame2"}));
        for (const char argument : arguments) {
            command += argument == 'n'   ? ' ' + pick(numbers)
                       : argument == 'd' ? pick(Lines{" h", " v", " m"})
                                         : " {" + std::string(random() % 50, 'x') + '}';
        }
        client.send(command + "\nscreen_set s hgt " + pick(numbers));
        const View view = stage.tick();
        ASSERT_EQ(view.rows.size(), 4U);
        ASSERT_THAT(view.rows, Each(::testing::SizeIs(20)));
    }
}

}  // namespace lcdfb::lcdproc::session_test
