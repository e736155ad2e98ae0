#pragma once

#include <optional>
#include <string>

#include "button_listener.hpp"
#include "charset.hpp"
#include "writer_thread.hpp"

namespace lcdfb::lcdproc {

struct ServerOptions {
    /// An IPv4 or IPv6 address.
    std::string address = "127.0.0.1";
    /// 0 takes any free one.
    int port = 13666;
    Charset charset;
    /// Overrules the screens.
    std::optional<bool> heartbeat;
    /// The display has no left and right buttons.
    bool knob = false;
};

/// Serves LCDproc clients until the descriptor `stop` is readable. Throws std::runtime_error where it can't
/// listen.
void serve(const ServerOptions& options, WriterThread& writer, ButtonListener& buttons, int stop);

}  // namespace lcdfb::lcdproc
