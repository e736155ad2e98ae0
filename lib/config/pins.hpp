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

// In these two, the line is under `key` in `table`, and messages call it `name`.

io::Line read_line(const Section& table, const std::string& key, const std::string& name,
                   const std::string& text);
void warn_if_off_header(const Section& table, const std::string& key, const std::string& name,
                        const io::Line& line, const io::Wiring& wiring);

/// Reads `gpiochip`, `gpio_access`, `pins` and `inverted_pins`. The roles `backlight` and `vlcd` are always
/// allowed. It refuses other roles, a line used twice, and sysfs numbers.
io::Wiring read_wiring(const DisplayKeys& keys, std::vector<PinRule> rules);

}  // namespace lcdfb::config
