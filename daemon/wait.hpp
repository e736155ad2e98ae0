#pragma once

#include <poll.h>

#include <algorithm>
#include <span>

#include "io/clock.hpp"

namespace lcdfb::daemon {

/// Sleeps until one of the descriptors has an event, or `timeout` has passed.
inline void wait_for_any(std::span<pollfd> descriptors, io::Duration timeout) {
    using namespace std::chrono;
    // A wait this long is one without end, and needs no timer.
    constexpr io::Duration endless = years{10};
    timeout = std::max(timeout, io::Duration::zero());
    const timespec span{.tv_sec = static_cast<time_t>(duration_cast<seconds>(timeout).count()),
                        .tv_nsec = static_cast<long>((timeout % seconds{1}).count())};
    ::ppoll(descriptors.data(), descriptors.size(), timeout < endless ? &span : nullptr, nullptr);
}

}  // namespace lcdfb::daemon
