#pragma once

#include "lcdd_file.hpp"
#include "output.hpp"

namespace lcdfb::lcdproc::convert {

/// Converts ConnectionType and its keys to a bus and its pins. Returns whether a backlight is wired.
bool convert_wiring(LcddSection& driver, int chips, Output& output);

}  // namespace lcdfb::lcdproc::convert
