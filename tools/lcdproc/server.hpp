#pragma once

#include <optional>
#include <string>

#include "writer_thread.hpp"

namespace lcdfb::lcdproc {

struct ServerOptions {
    /// An IPv4 or IPv6 address.
    std::string address = "127.0.0.1";
    /// 0 takes any free one.
    int port = 13666;
    /// Overrules the screens.
    std::optional<bool> heartbeat;
};

/// Serves LCDproc clients until the descriptor `stop` is readable. Throws std::runtime_error where it can't
/// listen.
void serve(const ServerOptions& options, WriterThread& writer, int stop);

}  // namespace lcdfb::lcdproc
