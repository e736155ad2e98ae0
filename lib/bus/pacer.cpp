#include "bus/pacer.hpp"

#include <algorithm>

namespace lcdfb::bus {

void Pacer::hold_until(io::Time time) {
    ready_ = holding_ ? std::max(ready_, time) : time;
    holding_ = true;
}

void Pacer::wait() {
    if (holding_) {
        clock_.wait_until(ready_);
        holding_ = false;
    }
}

}  // namespace lcdfb::bus
