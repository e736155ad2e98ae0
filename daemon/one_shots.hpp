#pragma once

#include "config/config.hpp"

// What lcdfbd does instead of serving.
namespace lcdfb::daemon {

/// For --check: prints what a valid configuration describes, and its warnings.
void describe(const config::Config& config);

/// For --switch-off: takes every real scanned panel dark. Returns whether that worked for all.
bool switch_off(const config::Config& config);

}  // namespace lcdfb::daemon
