#include <gmock/gmock.h>

#include "tests/lib/config/examples.hpp"

namespace lcdfb::config::dimmers_test {

using namespace test;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string clocked =
    "[display.main]\nmodule = 'sed1520-122x32'\nbus = 6800\n"
    "pins = { data = [4, 9, 10, 11, 20, 21, 22, 23], a0 = 24, e = 17, cs = [5, 6] }\n";

TEST(Dimmers, TakeAPinInPlaceOfAPwm) {
    for (const char* pin : {"'GPIO18'", "'bcm18'", "18"}) {
        for (const std::string& keys : {spi_display + "backlight_pwm = ", clocked + "clock_pwm = "}) {
            EXPECT_EQ(parse(keys + pin).displays[0].dimmers().at(0).settings.gpio, 18U) << keys << pin;
        }
    }
}

TEST(Dimmers, NameTheCauseAndTheCure) {
    const std::pair<std::string, const char*> cases[] = {
        {spi_display + "backlight_pwm = 'GPIO17'", "can't be GPIO17, which has no PWM; give \"GPIO12\""},
        {spi_display + "backlight_pwm = 'GPIO18'\nbacklight_pwm_channel = 2", "remove backlight_pwm_channel"},
        {spi_display + "backlight_pwm = '../x'", "such as \"GPIO18\""},
        {spi_display + "backlight_led = ''", "/sys/class/leds"},
        {spi_display + "backlight_led = 'a'\nbacklight_device = 'b'", "a backlight has one dimmer"},
        {replaced(spi_display, "25", "18") + "backlight_pwm = 'GPIO18'",
         "used twice, by pins.reset and backlight_pwm"},
        {replaced(clocked, "17", "'BCM18'") + "clock_pwm = 'GPIO18'", "used twice, by pins.e and clock_pwm"},
    };
    for (const auto& [toml, message] : cases) {
        EXPECT_THAT(config_error_of(toml), HasSubstr(message));
    }
}

TEST(Dimmers, WarnWhereTheBacklightWouldStopTheClock) {
    EXPECT_THAT(parse(clocked + "clock_pwm = 'pwmchip0'\nbacklight_pwm = 'pwmchip0'").hazards,
                ElementsAre(HasSubstr("the same PWM")));
    EXPECT_THAT(parse(clocked + "clock_pwm = 18\nbacklight_pwm = 12").warnings,
                ElementsAre(HasSubstr("on a Pi 0 to 4")));
    EXPECT_THAT(parse(clocked + "clock_pwm = 18\nbacklight_pwm = 13").warnings, IsEmpty());
}

}  // namespace lcdfb::config::dimmers_test
