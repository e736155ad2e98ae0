#pragma once

#include <optional>

#include "config/config.hpp"

// --switch-off must find the lines that the dead daemon had, even if the file has been edited since. So under
// systemd a copy of a configuration with a scanned display lies in the unit's runtime directory.
namespace lcdfb::daemon {

void save_running_config(const config::Config& config);

/// Reads the copy and removes it; nothing where there is none.
std::optional<config::Config> take_running_config();

}  // namespace lcdfb::daemon
