#pragma once

#include <cstdint>
#include <vector>

#include "io/descriptor.hpp"

namespace lcdfb::daemon {

/// One display's inotify instance. It watches files rather than their directory, so that drawing on one
/// display doesn't wake the others.
class Inotify {
public:
    /// The watch of an event that stands for any number of lost ones.
    static constexpr int overflow = -1;
    static constexpr int no_watch = -2;

    /// Gets every event, and picks out its own watches.
    class Listener {
    public:
        virtual void handle_event(int watch, std::uint32_t events) = 0;

    protected:
        ~Listener() = default;
    };

    /// Throws where the user has no instance left.
    Inotify();

    int descriptor() const { return descriptor_.get(); }
    /// Throws where the user has no watch left.
    int add(const io::Descriptor& file, std::uint32_t events);
    /// Sets `watch` to no_watch.
    void remove(int& watch);

    void add_listener(Listener& listener) { listeners_.push_back(&listener); }
    void remove_listener(Listener& listener) { std::erase(listeners_, &listener); }
    /// Hands the events that are waiting to the listeners, oldest first.
    void drain();

private:
    io::Descriptor descriptor_;
    std::vector<Listener*> listeners_;
};

}  // namespace lcdfb::daemon
