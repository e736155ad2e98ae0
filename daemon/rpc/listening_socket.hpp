#pragma once

#include <sys/types.h>

#include <string>

#include "io/descriptor.hpp"

namespace lcdfb::daemon {

/// The socket that clients connect to: systemd's where it passed one, else the daemon's own.
class ListeningSocket {
public:
    /// Reserves the path, and changes nothing there yet. Throws where another daemon has it.
    explicit ListeningSocket(std::string path);
    ListeningSocket(const ListeningSocket&) = delete;
    ListeningSocket& operator=(const ListeningSocket&) = delete;
    /// Removes the socket, unless it is systemd's.
    ~ListeningSocket();

    /// Listens, for the group alone, in the place of a stale socket. Call it before there are other threads.
    const io::Descriptor& open(gid_t group);

private:
    std::string path_;
    io::Descriptor lock_;
    io::Descriptor socket_;
    bool bound_ = false;
};

}  // namespace lcdfb::daemon
