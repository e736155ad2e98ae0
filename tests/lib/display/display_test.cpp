#include "display/display.hpp"

#include <gmock/gmock.h>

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
struct Bench {
    explicit Bench(const std::string& keys = "", const std::string& pins = "")
        : config{config::parse_config(
                     "[display.main]\nchip='nt7502'\nwidth=128\nheight=64\nbus='spi'\nspi='/dev/spidev0.0'\n"
                     "pins={a0=24, reset=25" +
                         pins + "}\n" + keys,
                     "test")
                     .displays.at(0)} {}

    void pass(io::Duration time) {
        const io::Time end = board.clock().now() + time;
        for (io::Time due = display.attend(); due <= end; due = display.attend()) {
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
    std::mutex turn;
    Display display{config,
                    {.kernel = board, .clock = board.clock(), .turn = turn, .state_dir = scratch / "state"}};
};

const pixel::Bitmap frame = test::border(128, 64);
const pixel::Bitmap blank{128, 64};
const pixel::Bitmap stripes = test::painted(128, 64, [](int x, int) { return x % 3 == 0; });

TEST(Display, HealsAScrambledChipInOnePeriodWithNoHelp) {
    Bench bench;
    bench.display.show(frame);
    bench.pass(1s);
    for (std::uint32_t seed = 1; seed <= 5; ++seed) {
        bench.model->scramble(seed);
        ASSERT_NE(bench.model->picture(), frame);
        bench.pass(5100ms);
        EXPECT_EQ(bench.model->picture(), frame) << seed;
    }
    EXPECT_EQ(bench.status().totals.heals, 5U);
}

TEST(Display, PlansNothingWithHealingOff) {
    Bench bench{"heal_seconds = 0"};
    EXPECT_EQ(bench.display.attend(), never);
    EXPECT_TRUE(bench.status().online);
}

TEST(Display, StartsWhenItsDeviceAppears) {
    Bench bench;
    bench.board.set_fault(spidev, sim::Fault::missing);
    bench.display.show(frame);
    bench.pass(10s);
    EXPECT_THAT([&] { bench.display.require_online(); }, testing::ThrowsMessage<Offline>(HasSubstr(spidev)));
    bench.board.set_fault(spidev, sim::Fault::none);
    bench.pass(2s);
    EXPECT_EQ(bench.model->picture(), frame);
}

TEST(Display, LogsAnOutageOnceAndReturnsWithTheNewestPicture) {
    Bench bench;
    bench.pass(1s);
    const auto bytes_before = bench.status().totals.driver.bus_bytes;
    testing::internal::CaptureStderr();
    bench.board.set_fault(spidev, sim::Fault::failing, 3);
    bench.display.show(frame);
    bench.pass(30s);
    bench.display.show(stripes);
    const std::string log = testing::internal::GetCapturedStderr();
    EXPECT_EQ(std::ranges::count(log, '\n'), 1) << log;
    EXPECT_FALSE(bench.status().online);

    bench.board.set_fault(spidev, sim::Fault::none);
    bench.pass(2s);
    EXPECT_EQ(bench.model->picture(), stripes);
    EXPECT_EQ(bench.status().totals.errors, 1U);
    EXPECT_GT(bench.status().totals.driver.bus_bytes, 2 * bytes_before);
}

TEST(Display, KeepsItsOldSettingsWhenTheBusFailsUnderAChange) {
    Bench bench{"contrast = 20"};
    bench.pass(1s);
    bench.board.set_fault(spidev, sim::Fault::failing);
    EXPECT_THROW(bench.set("contrast", 40), Offline);
    EXPECT_EQ(bench.status().settings.contrast, 20);
}

TEST(Display, BlanksWhenIdleAndWakesForANewPictureOnly) {
    Bench bench{"blank_seconds = 60"};
    bench.display.show(frame);
    bench.pass(59s);
    EXPECT_EQ(bench.model->picture(), frame);
    bench.pass(2s);
    bench.display.show(frame);
    EXPECT_EQ(bench.model->picture(), blank);
    EXPECT_TRUE(bench.status().blanked);
    bench.display.show(stripes);
    EXPECT_EQ(bench.model->picture(), stripes);
    EXPECT_THAT(bench.board.violations(), IsEmpty());
}

TEST(Display, StaysInAPowerSaveThatWasAskedFor) {
    Bench bench{"blank_seconds = 60"};
    bench.pass(1s);
    bench.set("power", static_cast<int>(Power::save));
    bench.pass(100s);
    bench.display.show(frame);
    EXPECT_EQ(bench.model->picture(), blank);
    bench.set("power", static_cast<int>(Power::on));
    EXPECT_EQ(bench.model->picture(), frame);
}

TEST(Display, SwitchesAnActiveLowBacklightOffInPowerSave) {
    Bench bench{"inverted_pins = ['backlight']", ", backlight = 18"};
    bench.pass(1s);
    EXPECT_FALSE(bench.board.level(io::Line{18U}));
    bench.set("power", static_cast<int>(Power::save));
    EXPECT_TRUE(bench.board.level(io::Line{18U}));
    EXPECT_EQ(bench.status().settings.backlight, 100);
}

TEST(Display, DimsThroughAKernelDevice) {
    Bench bench{"backlight_pwm = 'pwmchip0'\nbacklight_pwm_channel = 1\nbacklight_pwm_inverted = true"};
    bench.pass(1s);
    bench.set("backlight", 30);
    const sim::DimmerState pwm = bench.board.dimmer("pwmchip0", 1).value_or(sim::DimmerState{});
    EXPECT_EQ(pwm.percent, 70);
    EXPECT_EQ(pwm.period, 1ms);
}

TEST(Display, LeavesThePanelAsOnExitSays) {
    using config::OnExit;
    for (const auto& [on_exit, glass] :
         {std::pair{OnExit::power_save, blank}, {OnExit::keep, frame}, {OnExit::message, stripes}}) {
        Bench bench;
        bench.display.show(frame);
        bench.pass(1s);
        bench.display.shut_down(on_exit, stripes);
        EXPECT_EQ(bench.model->picture(), glass);
        EXPECT_FALSE(bench.board.claimed(24U));
    }
}

TEST(Display, WorksOutTheSameSnapshotThatTheModelShows) {
    Bench bench{"invert = true\nmirror_x = true"};
    bench.display.show(stripes);
    bench.pass(1s);
    EXPECT_NE(bench.model->picture(), stripes);
    EXPECT_EQ(bench.display.snapshot().picture, bench.model->picture());
    bench.set("power", static_cast<int>(Power::off));
    EXPECT_EQ(bench.display.snapshot().picture, blank);
}

}  // namespace lcdfb::display::display_test
