#pragma once

#include <span>

#include "chip/scan/spec.hpp"
#include "config/family.hpp"

namespace lcdfb::config::scan {

/// Reads the keys of a display with scan chips, and fills in its wiring.
chip::ScanSpec read_spec(DisplayKeys& keys);

std::span<const Preset> presets();

}  // namespace lcdfb::config::scan
