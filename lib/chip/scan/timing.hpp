#pragma once

#include <chrono>

#include "io/clock.hpp"

namespace lcdfb::chip::scan {

/// tWDL, which also covers tSD and the outputs' delay tpd3.
constexpr io::Duration dispoff_pulse{1200};

/// How often something that takes `period` happens in a second.
constexpr double rate_of(io::Duration period) {
    return 1e9 / static_cast<double>(period.count());
}

}  // namespace lcdfb::chip::scan
