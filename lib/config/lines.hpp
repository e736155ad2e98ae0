#pragma once

#include <string>

#include "io/wiring.hpp"

// What can be known of GPIO lines without asking the kernel.
namespace lcdfb::config {

/// Whether the wiring is on a Raspberry Pi's header, which is also what a missing `gpiochip` means.
bool is_raspberry_pi(const io::Wiring& wiring);

/// One spelling for each line: on a Raspberry Pi, "GPIO24" is 24.
io::Line canonical(const io::Line& line, const io::Wiring& wiring);

/// 24, or "GPIO24" with its quotes.
std::string describe(const io::Line& line);

}  // namespace lcdfb::config
