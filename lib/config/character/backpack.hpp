#pragma once

#include "bus/character/backpack.hpp"
#include "config/section.hpp"

namespace lcdfb::config::character {

/// Reads `i2c`, `address` and `backpack`, and `pins` and `inverted_pins` as the expander's bits.
/// With `chips` = 2 and no `pins.e`, the second E is on the bit that is otherwise R/W, or spare.
bus::BackpackPins read_backpack(Section& section, bus::ExpanderType expander, int chips);

}  // namespace lcdfb::config::character
