#pragma once

#include "io/clock.hpp"

namespace lcdfb::io {

/// The kernel's CLOCK_MONOTONIC.
class MonotonicClock final : public Clock {
public:
    MonotonicClock();

    Time now() override;
    void wait_until(Time deadline) override;

private:
    /// A reading lags the true time by up to this much: 1 µs on a Pi Zero, whatever clock_getres says.
    Duration tick_;
};

}  // namespace lcdfb::io
