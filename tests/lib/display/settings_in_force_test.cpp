#include "display/settings_in_force.hpp"

#include <gtest/gtest.h>

#include <filesystem>

#include "sim/board.hpp"
#include "tests/support/scratch.hpp"

namespace lcdfb::display::settings_in_force_test {

using namespace std::chrono_literals;
using chip::Power;

struct Lit {
    explicit Lit(const std::string& keys, const std::string& chip = "nt7502")
        : config{config::parse_config("[display.a]\nbackend='sim'\nchip='" + chip +
                                          "'\ncontrast=20\npins.backlight=18\n" + keys,
                                      "test")
                     .displays.at(0)} {}

    void pass(io::Duration time) {
        board.clock().wait(time);
        settings.rest_if_due();
    }
    void choose(const char* name, int value) { settings.choose({{find_setting(name), value}}); }
    void borrow(OwnerId owner, const char* name, int value) {
        settings.borrow({owner, find_setting(name), value});
    }
    void leave(OwnerId owner) {
        settings.end_borrows([&](const Borrow& borrow) { return borrow.owner == owner; });
    }
    Power power() const { return settings.in_force().power; }
    int contrast() const { return settings.in_force().contrast; }

    test::Scratch scratch;
    config::DisplayConfig config;
    sim::Board board;
    SettingsInForce settings{config, scratch / "state", board.clock()};
};

TEST(SettingsInForce, AreTheNewestBorrowAndThenWhatWasBelowIt) {
    Lit display{""};
    display.borrow(1, "contrast", 31);
    display.borrow(2, "contrast", 32);
    EXPECT_EQ(display.contrast(), 32);
    display.borrow(1, "contrast", 33);
    EXPECT_EQ(display.contrast(), 33);
    display.leave(1);
    EXPECT_EQ(display.contrast(), 32);
    display.leave(2);
    EXPECT_EQ(display.contrast(), 20);
    display.settings.save_now();
    EXPECT_FALSE(std::filesystem::exists(display.scratch / "state"));
}

TEST(SettingsInForce, EndEveryBorrowOfASettingThatTheUserChooses) {
    Lit display{""};
    display.borrow(1, "contrast", 31);
    display.borrow(1, "invert", 1);
    display.choose("contrast", 40);
    EXPECT_EQ(display.contrast(), 40);
    EXPECT_TRUE(display.settings.in_force().invert);
}

TEST(SettingsInForce, GoIdleWhateverIsDrawnUntilAWake) {
    Lit display{"idle_seconds = 60"};
    display.pass(59s);
    display.settings.note_new_picture();
    EXPECT_EQ(display.power(), Power::on);
    display.pass(1s);
    display.settings.note_new_picture();
    EXPECT_EQ(display.power(), Power::save);
    display.settings.wake();
    display.pass(59s);
    EXPECT_EQ(display.power(), Power::on);
}

TEST(SettingsInForce, DimWhenIdleButNeverBrighten) {
    Lit display{"idle_seconds = 60\nidle_action = 'dim'\nidle_percent = 25"};
    display.pass(60s);
    EXPECT_EQ(display.power(), Power::on);
    EXPECT_EQ(display.settings.for_driver().backlight, 25);
    EXPECT_EQ(display.settings.in_force().backlight, 100);
    display.choose("backlight", 5);
    EXPECT_EQ(display.settings.for_driver().backlight, 5);
}

TEST(SettingsInForce, DimTheContrastOfAnOledAlone) {
    for (const auto& [chip, dimmed] : {std::pair{"ssd1306", 25}, {"nt7502", 60}}) {
        Lit display{"idle_seconds = 60\nidle_action = 'dim'", chip};
        display.choose("contrast", 60);
        display.pass(60s);
        EXPECT_EQ(display.settings.for_driver().contrast, dimmed);
        EXPECT_EQ(display.contrast(), 60);
        display.choose("contrast", 3);
        EXPECT_EQ(display.settings.for_driver().contrast, 3);
    }
}

TEST(SettingsInForce, DoNotRestWhilePowerIsBorrowed) {
    Lit display{"idle_seconds = 60\nblank_seconds = 30"};
    display.borrow(1, "power", static_cast<int>(Power::on));
    display.pass(100s);
    EXPECT_EQ(display.power(), Power::on);
    EXPECT_FALSE(display.settings.idle() || display.settings.blanked());
    display.leave(1);
    EXPECT_EQ(display.power(), Power::save);
}

TEST(SettingsInForce, LeaveTheUsersPowerSaveAloneAtAWake) {
    Lit display{"idle_seconds = 60"};
    display.choose("power", static_cast<int>(Power::save));
    display.pass(100s);
    EXPECT_FALSE(display.settings.idle());
    display.settings.wake();
    EXPECT_EQ(display.power(), Power::save);
}

}  // namespace lcdfb::display::settings_in_force_test
