#include "bus/step_timer.hpp"

#include <algorithm>

namespace lcdfb::bus {

void StepTimer::hold_until(io::Time time) {
    ready_ = holding_ ? std::max(ready_, time) : time;
    holding_ = true;
}

void StepTimer::wait() {
    if (holding_) {
        clock_.wait_until(ready_);
        holding_ = false;
    }
}

}  // namespace lcdfb::bus
