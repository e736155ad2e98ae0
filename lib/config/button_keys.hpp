#pragma once

#include <string>
#include <vector>

#include "config/config.hpp"

namespace lcdfb::config {

/// The keys that a reload can change without resetting the chip.
const std::vector<std::string>& button_keys();

/// "CAUSE; CURE" where this can't be a button's name; else empty.
std::string why_no_button_name(std::string_view name);

void read_buttons(Section& section, DisplayConfig& display);

/// Refuses a button on a line that the file gives to something else too. One on a line of a display's bus or
/// PWM is left out with a warning, since claiming it would take the line from them.
void check_button_lines(std::vector<DisplayConfig>& displays, std::vector<Section>& sections);

}  // namespace lcdfb::config
