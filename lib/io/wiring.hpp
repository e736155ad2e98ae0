#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/gpio.hpp"

namespace lcdfb::io {

enum class GpioAccess { automatic, gpiod, gpiomem };

/// Which GPIO lines a display is wired to.
struct Wiring {
    std::string gpiochip;
    /// The lines of each role, such as "a0" or "data".
    std::map<std::string, std::vector<Line>, std::less<>> pins;
    /// The roles whose wiring inverts them.
    std::set<std::string, std::less<>> inverted;
    /// Lines that other displays use too. Lines with the same number have the same users.
    std::map<Line, int> shared;
    GpioAccess access = GpioAccess::automatic;

    /// The number of lines in a role; 0 where it is not wired.
    std::size_t count(std::string_view role) const {
        const auto found = pins.find(role);
        return found == pins.end() ? 0 : found->second.size();
    }
};

}  // namespace lcdfb::io
