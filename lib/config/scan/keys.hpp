#pragma once

#include <span>

#include "chip/scan/spec.hpp"
#include "config/family.hpp"

namespace lcdfb::config {

/// Reads an NT7701 display's keys, and fills in its wiring.
chip::ScanSpec read_scan_spec(DisplayKeys& keys);

std::span<const Preset> scan_presets();

}  // namespace lcdfb::config
