#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

#include "config/config.hpp"

// What depends on the user that the daemon runs as.
namespace lcdfb::daemon {

/// A group by name or number; the daemon's own for an empty name.
std::optional<gid_t> find_group(const std::string& name);

/// The same, where the daemon may give files to it. Throws config::ConfigError otherwise.
gid_t usable_group(const std::string& name);

/// The socket and directories of a user's own daemon, apart from the system's. Makes their parent, or throws.
config::DaemonConfig per_user_paths();

}  // namespace lcdfb::daemon
