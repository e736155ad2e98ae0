#pragma once

#include <cstdint>
#include <string>

#include "chip/driver.hpp"

namespace lcdfb::display {

/// What a display has counted since it was configured.
struct Totals {
    std::uint64_t frames = 0;
    std::uint64_t errors = 0;
    std::uint64_t heals = 0;
    chip::Counters driver;
};

/// A copy of a display's state, for other threads to read.
struct Status {
    bool online = false;
    std::string error;
    chip::Settings settings;
    /// It is in power save only because no new picture has come.
    bool blanked = false;
    bool idle = false;
    Totals totals;
    std::uint64_t violations = 0;
};

}  // namespace lcdfb::display
