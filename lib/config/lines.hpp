#pragma once

#include <optional>
#include <set>
#include <string>

#include "io/line_finder.hpp"
#include "io/wiring.hpp"

namespace lcdfb::config {

/// Whether a chip is a Raspberry Pi's header, which is also what a missing `gpiochip` is taken for.
bool is_raspberry_pi(const std::string& gpiochip);

/// The same by what the kernel says of that chip, if it can be asked. So it knows "gpiochip0" too.
bool is_on_pi(const std::string& gpiochip);

/// One spelling for each line. A Raspberry Pi's chip is empty, and "GPIO24" is 24 on it.
io::ChipAndLine canonical(const io::Line& line, const io::Wiring& wiring);

/// The BCM number of a line that is a Raspberry Pi's.
std::optional<unsigned> pi_gpio(const io::Line& line, const io::Wiring& wiring);
std::set<unsigned> pi_gpios(const io::Wiring& wiring);

/// 24, or "GPIO24" with its quotes.
std::string describe(const io::Line& line);

}  // namespace lcdfb::config
