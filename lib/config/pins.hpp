#pragma once

#include <string>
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
    /// A word that may stand in place of a line, and leaves the role unwired.
    std::string word_for_unwired{};
};

/// Reads `gpiochip`, `gpio_access`, `pins` and `inverted_pins`. The roles `backlight` and `vlcd` are always
/// allowed. It refuses other roles, a line used twice, and sysfs numbers.
io::Wiring read_wiring(const DisplayKeys& keys, std::vector<PinRule> rules);

}  // namespace lcdfb::config
