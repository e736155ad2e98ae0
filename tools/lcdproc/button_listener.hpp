#pragma once

#include <mutex>
#include <thread>
#include <vector>

#include "client/display.hpp"
#include "client/program/common_options.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::lcdproc {

/// Collects the buttons' events in a thread with a connection of its own, so that a slow bus can't make a
/// short press look long, and clients never wait for a missing daemon.
class ButtonListener {
public:
    struct TimedEvent {
        client::Event event;
        client::Deadline time;
    };

    /// It listens by the time that this returns. Throws client::Error.
    explicit ButtonListener(const client::CommonOptions& options);
    ~ButtonListener();

    /// Is readable when take() has something.
    int descriptor() const { return arrived_.get(); }
    std::vector<TimedEvent> take();

private:
    void run();

    client::Connection connection_;
    io::Descriptor arrived_;
    io::Descriptor stop_;

    std::mutex mutex_;
    std::vector<TimedEvent> events_;

    std::thread thread_;
};

}  // namespace lcdfb::lcdproc
