#pragma once

#include <string>
#include <string_view>

#include "config/section.hpp"

// The character chips with I2C built in, which people mistake for an HD44780 with a backpack.
namespace lcdfb::config::character {

/// "cause; cure" for the name of such a chip, and empty for any other.
std::string why_unsupported(std::string_view chip);

/// Throws ConfigError where the key `chip` names one.
void refuse_unsupported_chip(Section& section);

/// Warns where a backpack has the address that these chips have.
void warn_of_unsupported_chips(const Section& section, int address);

}  // namespace lcdfb::config::character
