#pragma once

#include <chrono>
#include <initializer_list>
#include <optional>

namespace lcdfb::client {

using Deadline = std::chrono::steady_clock::time_point;

/// Waits for poll(2) events. Returns false at the deadline; signals don't end the wait.
bool wait_for(int descriptor, short events, Deadline deadline);

/// Returns the first of the descriptors that is readable, or nothing at the deadline. A negative one is
/// skipped.
std::optional<int> wait_until_readable(std::initializer_list<int> descriptors, Deadline deadline);

}  // namespace lcdfb::client
