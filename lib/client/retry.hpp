#pragma once

#include <chrono>
#include <functional>

#include "client/error.hpp"
#include "io/clock.hpp"

namespace lcdfb::client {

inline constexpr std::chrono::milliseconds usual_retry_pause{100};

struct RetrySchedule {
    /// The first attempt that starts this late is the last. With 0 there is only one.
    std::chrono::milliseconds limit{0};
    /// The pause after the first failure.
    std::chrono::milliseconds pause = usual_retry_pause;
    /// Each pause is so many times as long as the one before.
    int growth = 1;
};

/// Real time. Tests pass another clock.
io::Clock& sleeping_clock();

/// Calls `work` until it returns. An Error gets out if the time is up, or else if `should_retry` says no.
void retry(const RetrySchedule& schedule, const std::function<void()>& work,
           const std::function<bool(const Error&)>& should_retry, io::Clock& clock = sleeping_clock());

}  // namespace lcdfb::client
