#pragma once

#include "chip/driver.hpp"
#include "chip/scan/spec.hpp"

// What keeps DC off an NT7701's glass when the daemon can't.
namespace lcdfb::chip::scan {

/// The whole of the guard process. A program that opens an NT7701 calls it first thing in main() when
/// argv[1] is "--guard", and exits with its result; the driver starts /proc/self/exe that way.
int run_guard(int argc, char** argv);
/// The same on another board than the kernel's.
int run_guard(int argc, char** argv, io::Hardware& hardware);

/// Takes DISPOFF and then VLCD low, for when neither the daemon nor its guard is left. Throws
/// io::DeviceError.
void switch_off(const ScanSpec& spec, const Environment& environment);

}  // namespace lcdfb::chip::scan
