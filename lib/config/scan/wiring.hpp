#pragma once

#include "chip/scan/spec.hpp"
#include "config/family.hpp"

namespace lcdfb::config::scan {

/// Reads the pins and the width of the data bus, for the spec's `bus`. With DPI, the wiring gets the lines
/// that the pixel bits come out on too, although nobody claims those.
void read_scan_wiring(DisplayKeys& keys, chip::ScanSpec& spec);

}  // namespace lcdfb::config::scan
