#include "display/display.hpp"

#include <gmock/gmock.h>

#include <set>

#include "display/simulate/page.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/scratch.hpp"

namespace lcdfb::display::display_test {

using namespace std::chrono_literals;
using chip::Power;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* spidev = "/dev/spidev0.0";

// A display that takes itself for real, with the simulator in the kernel's place.
struct SimulatedDisplay {
    explicit SimulatedDisplay(const std::string& keys = "", const std::string& pins = "")
        : config{config::parse_config(
                     "[display.main]\nchip='nt7502'\nwidth=128\nheight=64\nbus='spi'\nspi='/dev/spidev0.0'\n"
                     "pins={a0=24, reset=25" +
                         pins + "}\n" + keys,
                     "test")
                     .displays.at(0)} {}

    void pass(io::Duration time) {
        const io::Time end = board.clock().now() + time;
        for (io::Time due = display.run_timers(); due <= end; due = display.run_timers()) {
            board.clock().wait_until(due);
        }
        board.clock().wait_until(end);
    }

    Status status() {
        Status result;
        display.read_status(result);
        return result;
    }

    void set(const char* name, int value) { display.change({{find_setting(name), value}}); }

    test::Scratch scratch;
    config::DisplayConfig config;
    sim::Board board;
    std::unique_ptr<sim::Model> model =
        attach_model(board, std::get<chip::PageSpec>(config.spec), config.wiring);
    SharedWires wires;
    Display display{
        config, {.kernel = board, .clock = board.clock(), .wires = wires, .state_dir = scratch / "state"}};
};

const pixel::Bitmap frame = test::border(128, 64);
const pixel::Bitmap blank{128, 64};
const pixel::Bitmap stripes = test::painted(128, 64, [](int x, int) { return x % 3 == 0; });

TEST(Display, HealsAScrambledChipInOnePeriodWithNoHelp) {
    SimulatedDisplay fixture;
    fixture.display.show(frame);
    fixture.pass(1s);
    for (std::uint32_t seed = 1; seed <= 5; ++seed) {
        fixture.model->scramble(seed);
        ASSERT_NE(fixture.model->picture(), frame);
        fixture.pass(5100ms);
        EXPECT_EQ(fixture.model->picture(), frame) << seed;
    }
    EXPECT_EQ(fixture.status().totals.heals, 5U);
}

TEST(Display, HealsInSlicesSoThatAFrameWaitsForOnePageAtMost) {
    SimulatedDisplay fixture{"spi_hz = 100000"};
    fixture.pass(4900ms);
    fixture.model->scramble(1);
    while (fixture.status().totals.heals == 0) {
        const auto before = fixture.status().totals.driver.bus_bytes;
        fixture.display.run_timers();
        EXPECT_LT(fixture.status().totals.driver.bus_bytes - before, 140U);
        fixture.board.clock().wait(1ms);
    }
    EXPECT_EQ(fixture.model->picture(), blank);
}

TEST(Display, EndsAHealWithinAPeriodWhileFramesFillTheBus) {
    SimulatedDisplay fixture{"spi_hz = 10000"};
    fixture.pass(2s);
    std::mt19937 random{1};
    pixel::Bitmap last;
    fixture.model->scramble(1);
    // The heal is due one period after the start, which takes a second.
    while (fixture.board.clock().now() < 11s) {
        fixture.display.show(last = test::noise(128, 64, random));
        fixture.display.run_timers();
    }
    EXPECT_EQ(fixture.status().totals.heals, 1U);
    EXPECT_EQ(fixture.model->picture(), last);
}

TEST(Display, PlansNothingWithHealingOff) {
    SimulatedDisplay fixture{"heal_seconds = 0"};
    EXPECT_EQ(fixture.display.run_timers(), never);
    EXPECT_TRUE(fixture.status().online);
}

TEST(Display, StartsWhenItsDeviceAppears) {
    SimulatedDisplay fixture;
    fixture.board.set_fault(spidev, sim::DeviceFault::missing);
    fixture.display.show(frame);
    fixture.pass(10s);
    EXPECT_THAT([&] { fixture.display.require_online(); },
                testing::ThrowsMessage<Offline>(HasSubstr(spidev)));
    fixture.board.set_fault(spidev, sim::DeviceFault::none);
    fixture.pass(2s);
    EXPECT_EQ(fixture.model->picture(), frame);
}

TEST(Display, LogsAnOutageOnceAndReturnsWithTheNewestPicture) {
    SimulatedDisplay fixture;
    fixture.pass(1s);
    const auto bytes_before = fixture.status().totals.driver.bus_bytes;
    testing::internal::CaptureStderr();
    fixture.board.set_fault(spidev, sim::DeviceFault::failing, 3);
    fixture.display.show(frame);
    fixture.pass(30s);
    fixture.display.show(stripes);
    const std::string log = testing::internal::GetCapturedStderr();
    EXPECT_EQ(std::ranges::count(log, '\n'), 1) << log;
    EXPECT_FALSE(fixture.status().online);

    fixture.board.set_fault(spidev, sim::DeviceFault::none);
    fixture.pass(2s);
    EXPECT_EQ(fixture.model->picture(), stripes);
    EXPECT_EQ(fixture.status().totals.errors, 1U);
    EXPECT_GT(fixture.status().totals.driver.bus_bytes, 2 * bytes_before);
}

TEST(Display, KeepsItsOldSettingsWhenTheBusFailsUnderAChange) {
    SimulatedDisplay fixture{"contrast = 20"};
    fixture.pass(1s);
    fixture.board.set_fault(spidev, sim::DeviceFault::failing);
    EXPECT_THROW(fixture.set("contrast", 40), Offline);
    EXPECT_EQ(fixture.status().settings.contrast, 20);
}

TEST(Display, BlanksWhenIdleAndWakesForANewPictureOnly) {
    SimulatedDisplay fixture{"blank_seconds = 60"};
    fixture.display.show(frame);
    fixture.pass(59s);
    EXPECT_EQ(fixture.model->picture(), frame);
    fixture.pass(2s);
    fixture.display.show(frame);
    EXPECT_EQ(fixture.model->picture(), blank);
    EXPECT_TRUE(fixture.status().blanked);
    fixture.display.show(stripes);
    EXPECT_EQ(fixture.model->picture(), stripes);
    EXPECT_THAT(fixture.board.violations(), IsEmpty());
}

TEST(Display, ShiftsItsPictureAPixelAtATimeAndNeverFarAndRestsWhileDark) {
    SimulatedDisplay fixture{"shift_seconds = 60\nheal_seconds = 0"};
    const auto dot = [](int at_x, int at_y) {
        return test::painted(128, 64, [=](int x, int y) { return x == at_x && y == at_y; });
    };
    fixture.display.show(dot(7, 9));
    fixture.pass(1s);
    std::pair place{7, 9};
    std::set<std::pair<int, int>> places;
    for (int step = 0; step < 20; ++step) {
        fixture.pass(60s);
        const auto [x, y] = place;
        const std::array<std::pair<int, int>, 4> beside{{{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}}};
        const auto* found = std::ranges::find_if(
            beside, [&](auto next) { return fixture.model->picture() == dot(next.first, next.second); });
        ASSERT_NE(found, beside.end());
        places.insert(place = *found);
        EXPECT_LE(std::abs(place.first - 7) + std::abs(place.second - 9), 2);
        EXPECT_EQ(fixture.display.snapshot().picture, fixture.model->picture());
    }
    EXPECT_EQ(places.size(), 8U);
    fixture.set("power", static_cast<int>(Power::save));
    EXPECT_EQ(fixture.display.run_timers(), never);
}

TEST(Display, StaysInAPowerSaveThatWasAskedFor) {
    SimulatedDisplay fixture{"blank_seconds = 60"};
    fixture.pass(1s);
    fixture.set("power", static_cast<int>(Power::save));
    fixture.pass(100s);
    fixture.display.show(frame);
    EXPECT_EQ(fixture.model->picture(), blank);
    fixture.set("power", static_cast<int>(Power::on));
    EXPECT_EQ(fixture.model->picture(), frame);
}

TEST(Display, SwitchesAnActiveLowBacklightOffInPowerSave) {
    SimulatedDisplay fixture{"inverted_pins = ['backlight']", ", backlight = 18"};
    fixture.pass(1s);
    EXPECT_FALSE(fixture.board.level(io::Line{18U}));
    fixture.set("power", static_cast<int>(Power::save));
    EXPECT_TRUE(fixture.board.level(io::Line{18U}));
    EXPECT_EQ(fixture.status().settings.backlight, 100);
}

TEST(Display, WarnsOnceOfABusThatTakesSecondsForAPicture) {
    SimulatedDisplay fixture{"spi_hz = 4000"};
    testing::internal::CaptureStderr();
    for (const pixel::Bitmap& picture : {blank, stripes, blank, stripes}) {
        fixture.display.show(picture);
        fixture.pass(10s);
    }
    EXPECT_GT(fixture.status().totals.heals, 1U);
    EXPECT_THAT(testing::internal::GetCapturedStderr(),
                testing::MatchesRegex("[^\n]*display main: sending the picture took 2.. s[^\n]*\n"));
}

TEST(Display, DimsThroughAKernelDevice) {
    SimulatedDisplay fixture{
        "backlight_pwm = 'pwmchip0'\nbacklight_pwm_channel = 1\nbacklight_pwm_inverted = true"};
    fixture.pass(1s);
    fixture.set("backlight", 30);
    const sim::DimmerState pwm = fixture.board.dimmer("pwmchip0", 1).value_or(sim::DimmerState{});
    EXPECT_EQ(pwm.percent, 70);
    EXPECT_EQ(pwm.period, 1ms);
}

TEST(Display, ShowsItsPictureWithoutItsBacklightAndKeepsTryingThat) {
    SimulatedDisplay fixture{"backlight_pwm = 'pwmchip0'\nbacklight = 30"};
    fixture.board.set_fault("pwmchip0", sim::DeviceFault::missing);
    fixture.display.show(frame);
    testing::internal::CaptureStderr();
    fixture.pass(10s);
    EXPECT_THAT(testing::internal::GetCapturedStderr(),
                testing::MatchesRegex("[^\n]*the backlight does not work[^\n]*\n"));
    EXPECT_EQ(fixture.model->picture(), frame);
    fixture.board.set_fault("pwmchip0", sim::DeviceFault::none);
    fixture.pass(2s);
    EXPECT_EQ(fixture.board.dimmer("pwmchip0", 0).value_or(sim::DimmerState{}).percent, 30);
}

TEST(Display, StaysOfflineWithoutItsClock) {
    const config::DisplayConfig config =
        config::parse_config(
            "[display.a]\nchip='nt7450b'\nwidth=61\nheight=16\nbus=6800\nclock_pwm='pwmchip0'\n"
            "pins={data=[4, 5, 6, 9, 10, 11, 20, 21], a0=24, e=17}",
            "test")
            .displays.at(0);
    sim::Board board;
    board.set_fault("pwmchip0", sim::DeviceFault::missing);
    SharedWires wires;
    Display display{config, {.kernel = board, .clock = board.clock(), .wires = wires}};
    display.run_timers();
    EXPECT_THAT([&] { display.require_online(); }, testing::ThrowsMessage<Offline>(HasSubstr("pwmchip0")));
}

TEST(Display, LeavesTheGlassAsOnExitSays) {
    using config::OnExit;
    for (const auto& [on_exit, glass] :
         {std::pair{OnExit::power_save, blank}, {OnExit::keep, frame}, {OnExit::message, stripes}}) {
        SimulatedDisplay fixture;
        fixture.display.show(frame);
        fixture.pass(1s);
        fixture.display.shut_down(on_exit, stripes);
        EXPECT_EQ(fixture.model->picture(), glass);
        EXPECT_FALSE(fixture.board.claimed(24U));
    }
}

TEST(Display, WorksOutTheSameSnapshotThatTheModelShows) {
    SimulatedDisplay fixture{"invert = true\nmirror_x = true"};
    fixture.display.show(stripes);
    fixture.pass(1s);
    EXPECT_NE(fixture.model->picture(), stripes);
    EXPECT_EQ(fixture.display.snapshot().picture, fixture.model->picture());
    fixture.set("power", static_cast<int>(Power::off));
    EXPECT_EQ(fixture.display.snapshot().picture, blank);
}

}  // namespace lcdfb::display::display_test
