#pragma once

#include <optional>
#include <string>

#include "config/config.hpp"

// Reading the keys of PWMs, LEDs and backlight devices.
namespace lcdfb::config {

/// Reads KEY, which is a PWM chip's name or a Raspberry Pi's pin, and KEY_channel. The period is left at 0.
std::optional<io::DimmerSettings> read_pwm(Section& section, const std::string& key);

/// Reads the backlight's dimmer into a display that has its wiring and its chip's keys, and checks that no
/// PWM is on a line that is used otherwise.
void read_dimmers(Section& section, DisplayConfig& display);

}  // namespace lcdfb::config
