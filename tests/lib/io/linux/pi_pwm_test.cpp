#include "io/linux/pi_pwm.hpp"

#include <gmock/gmock.h>

#include "tests/lib/io/linux/fake_sysfs.hpp"
#include "tests/support/error_of.hpp"

namespace lcdfb::io::pi_pwm_test {

using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* bcm = "soc/pwm@7e20c000";
constexpr const char* rp1 = "axi/pcie@120000/rp1/pwm@98000";
constexpr std::uint32_t alt0 = 4;
constexpr std::uint32_t alt5 = 2;

class PiPwm : public testing::Test, protected test::FakeSysfs {
protected:
    // As on Linux 6.6, where the header's PWM comes between two others.
    void make_pi5() {
        add_device("pwm/pwmchip0", "soc/pwm@7d517a80");
        add_device("pwm/pwmchip2", rp1);
        add_device("pwm/pwmchip6", "axi/pcie@120000/rp1/pwm@9c000");
    }

    std::string resolve(unsigned gpio) const {
        std::string found;
        const std::string error = test::error_of([&] {
            const DimmerSettings settings = resolve_pwm_pin({.gpio = gpio}, classes());
            found = settings.device + " " + std::to_string(settings.channel);
        });
        return found + error;
    }

    std::string warning(const std::string& chip, unsigned channel,
                        const std::set<unsigned>& claimed = {}) const {
        return pwm_routing_warning({.device = chip, .channel = channel}, claimed, classes());
    }
};

TEST_F(PiPwm, OfGpio18IsChannel0OnAPi4) {
    add_device("pwm/pwmchip0", "soc/pwm@7e20c800");
    add_device("pwm/pwmchip1", bcm);
    route(bcm, {18, 19}, alt5);
    EXPECT_EQ(resolve(18), "pwmchip1 0");
    EXPECT_EQ(resolve(19), "pwmchip1 1");
}

TEST_F(PiPwm, OfGpio18IsChannel2OnAPi5) {
    make_pi5();
    route(rp1, {18}, alt5);
    EXPECT_EQ(resolve(18), "pwmchip2 2");
}

TEST_F(PiPwm, TakesAFunctionForEachPin) {
    make_pi5();
    route(rp1, {13, 18}, 0);
    set_numbers("soc/gpio/pins", "brcm,function", {alt0, alt5});
    EXPECT_EQ(resolve(13), "pwmchip2 1");
    EXPECT_EQ(resolve(18), "pwmchip2 2");
}

TEST_F(PiPwm, TakesPinsThatAreRoutedByName) {
    make_pi5();
    set_text("gpio/state/pin-pwm", "pins", std::string{"gpio14\0gpio15", 13});
    set_text("gpio/state/pin-pwm", "function", "pwm0");
    refer(rp1, "pinctrl-0", "gpio/state");
    EXPECT_EQ(resolve(15), "pwmchip2 3");
}

TEST_F(PiPwm, NamesTheOverlayForAPinThatIsNotRouted) {
    add_device("pwm/pwmchip0", "axi/pcie@120000/rp1/pwm@9c000");
    EXPECT_THAT(resolve(18),
                HasSubstr("there is no PWM for GPIO18; on a Raspberry Pi add dtoverlay=pwm,pin=18,func=2"));
    add_device("pwm/pwmchip1", rp1);
    route(rp1, {18}, alt5);
    EXPECT_THAT(resolve(12), HasSubstr("GPIO12 is not routed to the PWM; add dtoverlay=pwm,pin=12,func=4"));
    EXPECT_THAT(resolve(14), HasSubstr("use GPIO12, 13, 18 or 19"));
}

TEST_F(PiPwm, SeesThatTheOverlayWasGivenAPinButNotItsFunction) {
    add_device("pwm/pwmchip0", bcm);
    route(bcm, {12}, alt5);
    EXPECT_THAT(resolve(12), HasSubstr("pin=12,func=4"));
}

TEST_F(PiPwm, WarnsOfAChipAndChannelThatReachNoPin) {
    make_pi5();
    route(rp1, {18}, alt5);
    EXPECT_THAT(warning("pwmchip0", 0), HasSubstr("pwmchip0 serves the board itself"));
    EXPECT_THAT(warning("pwmchip2", 0), HasSubstr("routes no pin to channel 0 of pwmchip2"));
    EXPECT_THAT(warning("pwmchip2", 2), IsEmpty());
    EXPECT_THAT(warning("pwmchip2", 2, {17, 18}), HasSubstr("is on GPIO18, which is in pins too"));
}

TEST_F(PiPwm, SaysNothingOfOtherChips) {
    add_device("pwm/pwmchip0", "soc/i2c/pca9685@40");
    write("class/pwm/pwmchip1/npwm", "2\n");
    EXPECT_THAT(warning("pwmchip0", 0), IsEmpty());
    EXPECT_THAT(warning("pwmchip1", 0), IsEmpty());
}

}  // namespace lcdfb::io::pi_pwm_test
