#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "presenter.hpp"

namespace lcdfb::lcdproc {

struct ServerOptions {
    /// An IPv4 or IPv6 address.
    std::string address = "127.0.0.1";
    /// 0 takes any free one.
    std::uint16_t port = 13666;
    /// Overrules the screens.
    std::optional<bool> heartbeat;
};

/// Serves LCDproc clients until SIGTERM or SIGINT. Throws std::runtime_error where it can't listen.
void serve(const ServerOptions& options, Presenter& presenter);

}  // namespace lcdfb::lcdproc
