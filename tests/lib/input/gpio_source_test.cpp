#include <gmock/gmock.h>

#include "tests/lib/input/scripted_lines.hpp"

namespace lcdfb::input::gpio_source_test {

using namespace std::chrono_literals;
using testing::ElementsAre;

struct Rig {
    explicit Rig(const InputSpec& spec, unsigned seed = 0)
        : source{std::move(make_sources(spec, dependencies).at(0))} {
        board.random.seed(seed);
    }

    int count(const std::string& button, Action action) const {
        return static_cast<int>(std::ranges::count(events, ButtonEvent{button, action}));
    }

    /// Turns the encoder on lines 0 and 1 by so many edges, clockwise if positive.
    void turn(int edges, io::Time start, io::Duration period, io::Duration chatter) {
        for (int edge = 0; edge < std::abs(edges); ++edge) {
            const int from = phase;
            phase = (phase + (edges > 0 ? 1 : 3)) % 4;
            const unsigned line = (edges > 0 ? from : phase) % 2;
            board.move(line, line == 0 ? phase == 0 || phase == 3 : phase <= 1, start + edge * period,
                       chatter);
        }
    }

    test::ScriptedLines board;
    std::vector<ButtonEvent> events;
    std::vector<io::Time> times;
    std::vector<std::string> reports;
    Source::Dependencies dependencies{
        board,
        [this](const ButtonEvent& event) {
            events.push_back(event);
            times.push_back(board.clock().now());
        },
        [this](io::Priority, const std::string& text) { reports.push_back(text); }};
    std::unique_ptr<Source> source;
    int phase = 0;
};

const InputSpec one_switch{.switches = {{"enter", 5U}}};
const ButtonEvent press{"enter", Action::press};
const ButtonEvent release{"enter", Action::release};

InputSpec encoder(int edges_per_detent) {
    return {.encoder = EncoderSpec{.lines = {0U, 1U}, .edges_per_detent = edges_per_detent}};
}

TEST(GpioSource, GivesOnePressAndOneReleaseForABouncingTapAndForAHold) {
    for (unsigned seed = 0; seed < 100; ++seed) {
        Rig rig{one_switch, seed};
        rig.board.move(5, false, 100ms, 5ms);
        rig.board.move(5, true, 130ms, 5ms);
        rig.board.move(5, false, 1s, 5ms);
        rig.board.move(5, true, 3s - 1ms, 5ms);
        rig.board.run(*rig.source, 900ms);
        ASSERT_THAT(rig.events, ElementsAre(press, release)) << seed;
        EXPECT_LT(rig.times.front(), 102ms) << "the first edge counts";
        rig.board.run(*rig.source, 4s);
        ASSERT_EQ(rig.count("enter", Action::press), 2) << seed;
        ASSERT_EQ(rig.count("enter", Action::release), 2) << seed;
        EXPECT_EQ(rig.count("enter", Action::repeat), 15) << seed;
        EXPECT_EQ(rig.events.back(), release);
        EXPECT_TRUE(rig.board.sleeps_for_good);
    }
}

TEST(GpioSource, SeesATapThatWasOverBeforeItsThreadRan) {
    Rig rig{one_switch};
    rig.board.move(5, false, 100ms, 2ms);
    rig.board.move(5, true, 130ms, 2ms);
    rig.board.run(*rig.source, 1s, 80ms);
    EXPECT_THAT(rig.events, ElementsAre(press, release));
}

TEST(GpioSource, EndsInAgreementWithTheLineWhateverTheKernelDrops) {
    for (unsigned seed = 0; seed < 200; ++seed) {
        Rig rig{one_switch, seed};
        auto& random = rig.board.random;
        bool high = true;
        io::Time at = 10ms;
        for (unsigned moves = 1 + random() % 12; moves > 0; --moves) {
            high = !high;
            rig.board.move(5, high, at, 5ms);
            at += 6ms + 1ms * (random() % 20);
        }
        rig.board.run(*rig.source, 480ms, 1ms * (random() % 40));
        ASSERT_EQ(!rig.events.empty() && rig.events.back() == press, !high) << seed;
        ASSERT_EQ(std::ranges::adjacent_find(rig.events), rig.events.end()) << seed;
    }
}

TEST(GpioSource, PullsAnActiveHighLineDownAndIgnoresASwitchThatWasClosedAtTheStart) {
    Rig rig{{.switches = {{"enter", 5U, true}}}};
    rig.board.move(5, true, {});
    rig.board.move(5, false, 2s, 5ms);
    rig.board.move(5, true, 3s, 5ms);
    rig.board.run(*rig.source, 3100ms);
    EXPECT_EQ(rig.board.pulls.at(5), io::Pull::down);
    EXPECT_THAT(rig.events, ElementsAre(press));
    rig.source.reset();
    EXPECT_THAT(rig.events, ElementsAre(press, release));
}

TEST(GpioSource, WarnsOnceOfABusyLineAndTakesItWhenItIsFree) {
    Rig rig{one_switch};
    rig.board.busy = true;
    rig.board.run(*rig.source, 1h);
    rig.board.busy = false;
    rig.board.move(5, false, 1h + 61s);
    rig.board.run(*rig.source, 1h + 61s + 100ms);
    EXPECT_THAT(rig.reports,
                ElementsAre("buttons.enter does not work: it is busy", "buttons.enter works now"));
    EXPECT_THAT(rig.events, ElementsAre(press));
}

TEST(GpioSource, CountsTwentyChatteringDetentsAndOneBack) {
    for (const int edges : {1, 2, 4}) {
        for (unsigned seed = 0; seed < 60; ++seed) {
            Rig rig{encoder(edges), seed};
            const io::Duration period = io::Duration{10ms} / edges;
            const io::Duration chatter = std::min<io::Duration>(5ms, period * 9 / 10);
            rig.turn(20 * edges, 100ms, period, chatter);
            rig.turn(-edges, seed % 2 == 0 ? 300ms : 600ms, period, chatter);
            rig.board.run(*rig.source, 1s, seed % 3 == 0 ? 3ms : 50us);
            ASSERT_EQ(rig.count("down", Action::press), 20) << edges << ' ' << seed;
            ASSERT_EQ(rig.count("up", Action::press), 1) << edges << ' ' << seed;
            ASSERT_EQ(rig.events.size(), 42U);
            EXPECT_EQ(rig.events.back(), (ButtonEvent{"up", Action::release}));
            EXPECT_TRUE(rig.board.sleeps_for_good);
        }
    }
}

TEST(GpioSource, TakesAFallingFirstForClockwiseAndNoHalfTurnForADetent) {
    Rig rig{encoder(4)};
    rig.turn(3, 10ms, 20ms, 5ms);
    rig.turn(-3, 100ms, 20ms, 5ms);
    rig.board.run(*rig.source, 200ms);
    EXPECT_THAT(rig.events, testing::IsEmpty());
    rig.board.move(0, false, 210ms);
    rig.board.move(1, false, 220ms);
    rig.board.move(0, true, 230ms);
    rig.board.move(1, true, 240ms);
    rig.board.run(*rig.source, 300ms);
    EXPECT_THAT(rig.events,
                ElementsAre(ButtonEvent{"down", Action::press}, ButtonEvent{"down", Action::release}));
}

}  // namespace lcdfb::input::gpio_source_test
