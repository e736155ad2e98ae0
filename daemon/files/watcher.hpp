#pragma once

#include <cstdint>
#include <functional>

#include "io/descriptor.hpp"

namespace lcdfb::daemon {

/// One display's inotify instance. It watches files rather than their directory, so that drawing on one
/// display doesn't wake the others.
class Watcher {
public:
    /// The watch of an event that stands for any number of lost ones.
    static constexpr int overflow = -1;
    static constexpr int no_watch = -2;

    /// Throws where the user has no instance left.
    Watcher();

    int descriptor() const { return inotify_.get(); }
    /// Throws where the user has no watch left.
    int add(const io::Descriptor& file, std::uint32_t events);
    /// Sets `watch` to no_watch.
    void remove(int& watch);
    /// Hands over the events that are waiting, oldest first.
    void drain(const std::function<void(int watch, std::uint32_t events)>& take);

private:
    io::Descriptor inotify_;
};

/// While it lives, nobody has the file open or mapped for writing. The kernel grants that to the file's owner
/// alone, and makes writers wait meanwhile, so it is for a moment only.
class Lease {
public:
    explicit Lease(const io::Descriptor& file);
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;
    ~Lease();

    bool granted() const { return error_ == 0; }
    /// It was refused because of a writer, and not for lack of rights.
    bool met_writer() const;

private:
    int file_;
    int error_;
};

}  // namespace lcdfb::daemon
