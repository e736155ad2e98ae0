#pragma once

#include "io/clock.hpp"

namespace lcdfb::display {

/// The deadline of what is not planned.
inline constexpr io::Time never = io::Time::max();

/// The deadline of what recurs every `period`, where zero means that it doesn't.
inline io::Time after(io::Time now, io::Duration period) {
    return period == io::Duration::zero() ? never : now + period;
}

}  // namespace lcdfb::display
