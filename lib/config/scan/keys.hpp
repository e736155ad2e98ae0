#pragma once

#include <span>

#include "chip/scan/spec.hpp"
#include "config/family.hpp"

namespace lcdfb::config::scan {

/// Reads an NT7701 display's keys, and fills in its wiring.
chip::ScanSpec read_spec(DisplayKeys& keys);

std::span<const Preset> presets();

}  // namespace lcdfb::config::scan
