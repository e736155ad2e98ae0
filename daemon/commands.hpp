#pragma once

#include "config/config.hpp"

// What lcdfbd does before serving, or instead of it.
namespace lcdfb::daemon {

/// Logs what is doubtful in a valid configuration.
void log_warnings(const config::Config& config);

/// For --check: prints what a valid configuration describes, and its warnings.
void print_summary(const config::Config& config);

/// For --switch-off: switches off the glass of every real scanned display. Returns whether that worked for
/// all.
bool switch_off(const config::Config& config);

}  // namespace lcdfb::daemon
