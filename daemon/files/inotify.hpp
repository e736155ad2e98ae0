#pragma once

#include <cstdint>
#include <functional>

#include "io/descriptor.hpp"

namespace lcdfb::daemon {

/// One display's inotify instance. It watches files rather than their directory, so that drawing on one
/// display doesn't wake the others.
class Inotify {
public:
    /// The watch of an event that stands for any number of lost ones.
    static constexpr int overflow = -1;
    static constexpr int no_watch = -2;

    /// Throws where the user has no instance left.
    Inotify();

    int descriptor() const { return descriptor_.get(); }
    /// Throws where the user has no watch left.
    int add(const io::Descriptor& file, std::uint32_t events);
    /// Sets `watch` to no_watch.
    void remove(int& watch);
    /// Hands over the events that are waiting, oldest first.
    void drain(const std::function<void(int watch, std::uint32_t events)>& take);

private:
    io::Descriptor descriptor_;
};

}  // namespace lcdfb::daemon
