#pragma once

#include "input/held_buttons.hpp"
#include "io/linux/evdev.hpp"

namespace lcdfb::input {

/// A key is the button of its name in lower case, and a relative axis steps `up` or `down`.
void take_evdev_event(const io::EvdevEvent& event, io::Time now, HeldButtons& buttons);

}  // namespace lcdfb::input
