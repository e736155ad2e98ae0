#pragma once

#include <chrono>

namespace lcdfb::io {

using Duration = std::chrono::nanoseconds;
/// Time since an arbitrary start; it never runs backwards.
using Time = std::chrono::nanoseconds;

/// The source of every delay on a bus. The simulator's clock jumps instead of waiting.
class Clock {
public:
    virtual ~Clock() = default;

    virtual Time now() = 0;
    /// Never returns early. Short waits spin and long ones sleep.
    virtual void wait_until(Time deadline) = 0;

    void wait(Duration delay) { wait_until(now() + delay); }
};

}  // namespace lcdfb::io
