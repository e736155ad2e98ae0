#pragma once

#include <string>
#include <vector>

#include "config/config.hpp"

namespace lcdfb::lcdctl {

enum class Verdict { ok, warning, problem };

struct Finding {
    Verdict verdict;
    /// Where something is wrong, "CAUSE; CURE".
    std::string text;
};

/// What the kernel says of a display's devices and lines. `daemon_runs` excuses the lines that it holds.
std::vector<Finding> check_devices(const config::DisplayConfig& display, bool daemon_runs);

}  // namespace lcdfb::lcdctl
