#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "config/section.hpp"
#include "io/wiring.hpp"

// What the readers of the chip families' keys have in common.
namespace lcdfb::config {

/// A known module, as the TOML of the keys that it stands for.
struct Preset {
    std::string_view name;
    std::string_view keys;
};

/// A display's table while it is being read.
struct DisplayKeys {
    Section& section;
    /// The chip's own name, such as "nt7502", also where the file gave a relative's.
    std::string chip;
    /// The name that the file gave, in lower case, such as "st7565".
    std::string chip_as_given;
    /// What is left out is made up.
    bool simulated = false;
    /// The family's reader fills this in, usually with read_wiring().
    io::Wiring wiring;
};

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
