#pragma once

#include <chrono>
#include <string>

#include "client/connection.hpp"

namespace lcdfb::client {

/// What every client program takes.
struct CommonOptions {
    /// Empty to look for the daemon.
    std::string socket;
    /// Empty for $LCDFB_DISPLAY, or else the first.
    std::string display;

    /// A program waits a second for the daemon, so that "lcdfbd --sim & COMMAND" works.
    ConnectionOptions connection() const { return {.socket = socket, .start_wait = std::chrono::seconds{1}}; }
};

}  // namespace lcdfb::client
