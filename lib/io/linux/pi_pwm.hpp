#pragma once

#include <filesystem>
#include <set>
#include <string>

#include "io/devices.hpp"

// A Raspberry Pi's PWMs. Their numbers differ between boards and kernels, and a channel takes settings
// whether or not a pin is routed to it, so both are looked up in the device tree.
namespace lcdfb::io {

/// The settings with the chip and the channel of their `gpio`; those without one come back as they are.
/// Throws DeviceError where no PWM is routed to that pin.
DimmerSettings resolve_pwm_pin(DimmerSettings settings, const std::filesystem::path& classes = "/sys/class");

/// As Hardware::dimmer_warning.
std::string pwm_routing_warning(const DimmerSettings& settings, const std::set<unsigned>& claimed_gpios,
                                const std::filesystem::path& classes = "/sys/class");

}  // namespace lcdfb::io
