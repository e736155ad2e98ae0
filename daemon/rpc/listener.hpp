#pragma once

#include <sys/types.h>

#include <string>

#include "io/descriptor.hpp"

namespace lcdfb::daemon {

/// The socket that clients connect to: systemd's where it passed one, else the daemon's own.
class Listener {
public:
    /// Reserves the path, and changes nothing there yet. Throws where another daemon has it.
    explicit Listener(std::string path);
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;
    /// Removes the socket, unless it is systemd's.
    ~Listener();

    /// Listens, for the group alone, in the place of a stale socket. Call it before there are other threads.
    const io::Descriptor& open(gid_t group);

private:
    std::string path_;
    io::Descriptor lock_;
    io::Descriptor socket_;
    bool bound_ = false;
};

}  // namespace lcdfb::daemon
