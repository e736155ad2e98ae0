#pragma once

#include <string>
#include <vector>

#include "bus/character/link.hpp"
#include "chip/character/spec.hpp"

namespace lcdfb::chip::character {

/// Checks the wires to one chip by writing and reading, and gives a line for each fault.
/// It leaves the chip in no known state.
std::vector<std::string> test_wires(bus::CharacterLink& link, io::Clock& clock, const CharacterSpec& spec,
                                    int chip);

}  // namespace lcdfb::chip::character
