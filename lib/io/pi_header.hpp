#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

// The 40-pin header of a Raspberry Pi. A "GPIO" here is a BCM number.
namespace lcdfb::io {

constexpr unsigned last_header_gpio = 27;
/// From power-on. The others are pulled low.
constexpr unsigned last_gpio_pulled_high = 8;

/// Whether a chip with this label drives the header, where a line's offset is its BCM number.
bool is_pi_header(std::string_view label);

/// 24 for "GPIO24", "BCM24" or "GPIO 24", in any letter case.
std::optional<unsigned> bcm_number(std::string_view name);

/// The position on the header, from 1 to 40.
std::optional<int> header_pin(unsigned gpio);

/// What to write instead of a number above the header's GPIOs.
std::string cure_for_number_off_header(unsigned number);

/// A header pin that a hardware PWM can drive.
struct PwmPin {
    unsigned gpio;
    /// On a Pi 0 to 4, and on a Pi 5.
    std::optional<unsigned> bcm_channel;
    unsigned rp1_channel;
    /// The pin's function as a device tree names it, and as the parameter of the overlay "pwm" numbers it.
    /// That overlay can't route a pin that has neither.
    std::string_view function{};
    int overlay_function = 0;
};

std::span<const PwmPin> pwm_pins();
/// nullptr where no PWM reaches the pin.
const PwmPin* find_pwm_pin(unsigned gpio);

}  // namespace lcdfb::io
