#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "io/descriptor.hpp"

namespace lcdfb::client {

inline constexpr const char* system_socket = "/run/lcdfb/lcdfb.sock";

/// Where a daemon may listen, in the order to try: `chosen` (from --socket) unless it is empty, else
/// $LCDFB_SOCKET, else the user's own daemon and then the system's.
std::vector<std::string> socket_candidates(const std::string& chosen);

struct ConnectedSocket {
    io::Descriptor descriptor;
    std::string path;
};

/// Connects to the first of `paths` that answers, or throws an Error.
ConnectedSocket connect_to_first(const std::vector<std::string>& paths, std::chrono::milliseconds timeout);

}  // namespace lcdfb::client
