#pragma once

#include <string>

#include "chip/scan/spec.hpp"

// In any bus format but RGB888, the signals come out on other pins, and a data line ends up on FR as DC.
// Each function gives "CAUSE; CURE", or an empty text where all is well.
namespace lcdfb::chip::scan {

/// Where the device tree asks for a wrong format, and the kernel obeys it.
std::string why_dpi_is_wrong(const ScanSpec& spec, const io::DpiSetup& setup);

/// Where the device tree and the kernel do not vouch for the format and the pins, and neither does the user.
std::string why_dpi_is_unproven(const ScanSpec& spec, const io::DpiSetup& setup);

}  // namespace lcdfb::chip::scan
