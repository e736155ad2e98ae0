#pragma once

#include <thread>

#include "input/source.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::daemon {

/// The thread that waits for one display's edges and evdev events, so that no bus ever holds them up.
class InputThread {
public:
    /// The inputs that are there work by the time that it returns. Throws std::runtime_error where the
    /// process has no descriptor or thread to spare.
    InputThread(const input::InputSpec& spec, input::Source::Dependencies dependencies);
    ~InputThread();

private:
    io::Time poll_sources();
    void run(io::Time due);

    input::Source::Dependencies dependencies_;
    std::vector<std::unique_ptr<input::Source>> sources_;
    /// An eventfd.
    io::Descriptor stop_;
    std::thread thread_;
};

}  // namespace lcdfb::daemon
