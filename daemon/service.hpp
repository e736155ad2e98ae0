#pragma once

#include <functional>

#include "config/config.hpp"

namespace lcdfb::daemon {

/// Reads the configuration, at the start and at each SIGHUP. Throws config::ConfigError.
using ConfigSource = std::function<config::Config()>;

/// Serves until SIGTERM, SIGINT or SIGQUIT, and keeps systemd informed. Throws where it can't start.
void serve(const ConfigSource& source);

}  // namespace lcdfb::daemon
