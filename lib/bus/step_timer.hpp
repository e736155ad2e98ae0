#pragma once

#include "io/clock.hpp"

namespace lcdfb::bus {

/// The earliest time for the next step on a bus. Work done in between counts towards the delay.
class StepTimer {
public:
    explicit StepTimer(io::Clock& clock) : clock_{clock} {}

    /// Keeps the next step at least `delay` away from now. A later limit that is already there stays.
    void hold_for(io::Duration delay) { hold_until(clock_.now() + delay); }
    void hold_until(io::Time time);
    /// Returns once every limit has passed.
    void wait();

private:
    io::Clock& clock_;
    io::Time ready_{};
    bool holding_ = false;
};

}  // namespace lcdfb::bus
