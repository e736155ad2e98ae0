#include "tests/lib/sim/scan/manual_host.hpp"

namespace lcdfb::sim::scan::violations_test {

using namespace test;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

constexpr io::Levels d0 = 1;
constexpr io::Levels xck = ManualScanHost::xck;
constexpr io::Levels lp = ManualScanHost::lp;
constexpr io::Levels flm = ManualScanHost::flm;
constexpr io::Levels dispoff = ManualScanHost::dispoff;
constexpr io::Levels vlcd = ManualScanHost::vlcd;

sim::ScanModule small_module() {
    return {.width = 8, .height = 4};
}

/// A line turns over, and then some nanoseconds pass.
struct Step {
    io::Levels line;
    int then;
};

std::set<std::string> violations_of(const std::vector<Step>& steps, bool five_volts = false) {
    ManualScanHost host{{.width = 8, .height = 4, .five_volts = five_volts}};
    host.switch_on();
    io::Levels levels = dispoff;
    for (const Step& step : steps) {
        levels ^= step.line;
        host.set(step.line, levels, io::Duration{step.then});
    }
    return symbols(host.board);
}

/// A wait of 0 becomes the time under test, and one of -1 a clock pulse that is just long enough.
std::vector<Step> filled_in(std::vector<Step> steps, int time, bool five_volts) {
    const int pulse = five_volts ? 25 : 55;
    for (Step& step : steps) {
        if (step.then <= 0) {
            step.then = step.then == 0 ? time : pulse;
        }
    }
    return steps;
}

TEST(ViolationsOfTheNt7701, NameEachTimeThatIsOneNanosecondShort) {
    struct Case {
        const char* symbol;
        int at_3_volts;
        int at_5_volts;
        std::vector<Step> steps;
    };
    const std::vector<Case> cases{
        {"twckH", 51, 23, {{xck, 0}, {xck, 99}}},
        {"twckL", 51, 23, {{xck, 99}, {xck, 0}, {xck, 99}}},
        {"twck", 125 - 55, 71 - 25, {{xck, -1}, {xck, 0}, {xck, 99}}},
        {"tDS", 30, 10, {{xck, 99}, {d0, 0}, {xck, 99}}},
        {"tDH", 40, 20, {{xck, 99}, {xck, 0}, {d0, 99}}},
        {"twLPH", 51, 23, {{lp, 0}, {lp, 99}}},
        {"tSL", 51, 25, {{xck, 9}, {lp, 99}, {xck, 0}, {lp, 99}}},
        {"tLH", 51, 25, {{lp, 99}, {lp, 0}, {xck, 99}}},
        {"tWLP", 150, 150, {{lp, 99}, {lp, 100}, {lp, 0}, {lp, 99}}},
        {"tSU", 30, 30, {{lp, 99}, {flm, 0}, {lp, 99}}},
        {"tH", 50, 50, {{lp, 99}, {lp, 0}, {flm, 99}}},
        {"tWDL", 1200, 1200, {{dispoff, 0}, {dispoff, 99}}},
        {"tSD", 100, 100, {{lp, 99}, {dispoff, 1200}, {dispoff, 0}, {lp, 99}}},
    };
    for (const Case& test : cases) {
        for (const bool five_volts : {false, true}) {
            const auto with = [&](int time) {
                return violations_of(filled_in(test.steps, time, five_volts), five_volts);
            };
            const int least = five_volts ? test.at_5_volts : test.at_3_volts;
            EXPECT_THAT(with(least), IsEmpty()) << test.symbol;
            EXPECT_THAT(with(least - 1), ElementsAre(test.symbol));
        }
    }
}

TEST(ViolationsOfTheNt7701, IncludeAClockThatOverlapsTheLatchPulse) {
    EXPECT_THAT(violations_of({{xck | lp, 99}, {xck, 99}, {lp, 99}}), IsEmpty());
    EXPECT_THAT(violations_of({{lp, 50}, {xck, 99}}), ElementsAre("tLS"));
    EXPECT_THAT(violations_of({{lp, 99}, {xck, 99}}), ElementsAre("tLD"));
    EXPECT_THAT(violations_of({{xck, 99}, {lp, 99}, {lp, 99}}), ElementsAre("tSL"));
}

TEST(ViolationsOfTheNt7701, IncludeLightingBeforeVlcdIsStable) {
    ManualScanHost host{small_module()};
    host.raise(vlcd, 49ms);
    host.latch(false);
    host.raise(dispoff);
    EXPECT_THAT(symbols(host.board), ElementsAre("power order"));
}

TEST(ViolationsOfTheNt7701, IncludeLightingBeforeTheScanRuns) {
    ManualScanHost host{small_module()};
    host.raise(vlcd, 50ms);
    host.raise(dispoff);
    EXPECT_THAT(symbols(host.board), ElementsAre("power order"));
}

TEST(ViolationsOfTheNt7701, IncludeSwitchingVlcdWhileDispoffIsHigh) {
    EXPECT_THAT(violations_of({{dispoff, 99}, {vlcd, 99}, {vlcd, 99}}), IsEmpty());
    ManualScanHost host{small_module()};
    host.switch_on();
    host.lower(vlcd);
    EXPECT_THAT(symbols(host.board), ElementsAre("power order"));
    host.board.clear_violations();
    host.raise(vlcd);
    EXPECT_THAT(symbols(host.board), ElementsAre("power order"));
}

TEST(ViolationsOfTheNt7701, IncludeOnceAScanThatStopsOnALitGlass) {
    ManualScanHost host{small_module()};
    host.switch_on();
    host.scan(border(8, 4));
    host.wait(99ms);
    host.model.check();
    EXPECT_THAT(symbols(host.board), IsEmpty());
    host.wait(2ms);
    host.model.check();
    host.lower(dispoff);
    EXPECT_THAT(symbols(host.board), ElementsAre("stopped scan"));
    EXPECT_EQ(host.board.violation_count(), 1U);
}

TEST(ViolationsOfTheNt7701, LeaveOutAScanThatStopsOnADarkGlass) {
    ManualScanHost host{small_module()};
    host.switch_on();
    host.scan(border(8, 4));
    host.lower(dispoff, 10s);
    host.model.check();
    EXPECT_THAT(symbols(host.board), IsEmpty());
}

TEST(ViolationsOfTheNt7701, IncludeALastRowThatIsHeldLonger) {
    ManualScanHost host{small_module()};
    host.switch_on();
    host.scan(border(8, 4));
    host.wait(3us);
    host.scan(border(8, 4));
    EXPECT_THAT(symbols(host.board), ElementsAre("uneven rows"));
}

TEST(ViolationsOfTheNt7701, IncludeAFrameWithTooFewLines) {
    ManualScanHost host{small_module()};
    host.switch_on();
    host.repeat(2, [](int) { return border(8, 3); });
    EXPECT_THAT(symbols(host.board), ElementsAre("two rows"));
}

TEST(ViolationsOfTheNt7701, IncludeAnFrThatStandsStill) {
    ManualScanHost host{small_module()};
    host.alternate = false;
    host.switch_on();
    host.repeat(49, [](int) { return corner(false); });
    EXPECT_THAT(symbols(host.board), ElementsAre("DC"));
    EXPECT_DOUBLE_EQ(host.model.measurement().fr_balance, -1);
}

TEST(ViolationsOfTheNt7701, IncludeAnFrThatStandsStillWithNoRowSelected) {
    ManualScanHost host{small_module()};
    host.switch_on();
    for (int line = 0; line < 3; ++line) {
        host.wait(40ms);
        host.latch(false);
    }
    EXPECT_THAT(symbols(host.board), ElementsAre("DC"));
}

TEST(ViolationsOfTheNt7701, IncludeAnEvenGreyCycleThatLocksToFr) {
    for (const bool host_makes_fr : {true, false}) {
        for (const int cycle : {2, 3}) {
            ManualScanHost host{small_module(), {.fr = host_makes_fr}};
            host.switch_on();
            host.repeat(60, [=](int frame) { return corner(frame % cycle == 0); });
            EXPECT_NEAR(host.model.measurement().worst_pixel_dc, cycle == 2 ? 0.5 : 0, 0.02);
            host.repeat(100, [=](int frame) { return corner(frame % cycle == 0); });
            EXPECT_EQ(symbols(host.board).contains("DC"), cycle == 2);
        }
    }
}

TEST(ViolationsOfTheNt7701, IncludeALineInversionThatRepeatsWithTheFrame) {
    for (const int lines : {2, 4}) {
        ManualScanHost host{{.width = 8, .height = 4, .own_fr_lines = lines}, {.fr = false}};
        host.switch_on();
        host.repeat(50, [](int) { return corner(false); });
        EXPECT_EQ(symbols(host.board).contains("DC"), lines == 2);
    }
}

TEST(ViolationsOfTheNt7701, LeaveOutTheChargeOfMovingPictures) {
    ManualScanHost host{{.width = 64, .height = 4}};
    std::mt19937 random{1};
    host.switch_on();
    host.repeat(400, [&](int) { return noise(64, 4, random); });
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

}  // namespace lcdfb::sim::scan::violations_test
