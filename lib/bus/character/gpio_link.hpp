#pragma once

#include <memory>

#include "bus/character/link.hpp"
#include "bus/parallel.hpp"
#include "io/hardware.hpp"
#include "io/wiring.hpp"

namespace lcdfb::bus {

/// Claims the roles `data`, `rs`, `e`, and `rw` and `vlcd` where they are wired. Without `reads`, R/W stays
/// low and the data lines never become inputs.
std::unique_ptr<CharacterLink> open_gpio_link(io::Hardware& hardware, const io::Wiring& wiring,
                                              const ParallelTiming& timing, bool reads);

}  // namespace lcdfb::bus
