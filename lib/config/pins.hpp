#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "config/family.hpp"
#include "io/wiring.hpp"

// Reading a display's GPIO lines.
namespace lcdfb::config {

struct PinRule {
    std::string role;
    /// A simulated display gets made-up lines, as many as the first of `counts`, where these are left out.
    bool required = false;
    /// How many lines the role may have.
    std::vector<int> counts{1};
};

/// Reads `gpiochip`, `gpio_access`, `pins` and `inverted_pins`. The roles `backlight` and `vlcd` are always
/// allowed. It refuses other roles, a line used twice, and sysfs numbers.
io::Wiring read_wiring(const DisplayKeys& keys, std::vector<PinRule> rules);

/// Warns where a role is on a Raspberry Pi line that is pulled the wrong way from power-on until it is
/// claimed. `consequence` says what then happens.
void warn_about_boot_level(const DisplayKeys& keys, std::string_view role, bool must_be_high,
                           std::string_view consequence);

}  // namespace lcdfb::config
