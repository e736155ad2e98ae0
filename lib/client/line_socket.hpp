#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "client/wait.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::client {

/// Lines over a connected stream socket. It never raises SIGPIPE.
class LineSocket {
public:
    explicit LineSocket(io::Descriptor socket) : socket_{std::move(socket)} {}

    /// Returns false if the deadline passed, or the peer has gone.
    bool send(std::string_view bytes, Deadline deadline);
    /// The next line. There is none if the deadline passed, or the peer has gone.
    std::optional<std::string> receive(Deadline deadline);

    bool closed() const { return closed_; }
    /// Whether a line has been read from the socket already, so that poll(2) would not announce it.
    bool has_line() const { return received_.find('\n') != std::string::npos; }

private:
    io::Descriptor socket_;
    std::string received_;
    bool closed_ = false;
};

}  // namespace lcdfb::client
