#pragma once

#include "config/page/wiring.hpp"

namespace lcdfb::config::page {

/// Reads the glass, the duty, and the columns of each chip.
void read_geometry(DisplayKeys& keys, const ChipList& list, chip::PageSpec& spec);

}  // namespace lcdfb::config::page
