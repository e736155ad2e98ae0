#pragma once

#include "chip/character/spec.hpp"
#include "config/family.hpp"

namespace lcdfb::config::character {

/// Reads `columns`, `rows`, `split` and `font`.
void read_size(const DisplayKeys& keys, chip::CharacterSpec& spec);

/// How many chips a glass of this size needs.
int least_chips(const chip::CharacterSpec& spec);

/// Once `spec.chips` is known: reads `row_addresses`, and checks that each cell has its own place in DDRAM.
void read_row_addresses(Section& section, chip::CharacterSpec& spec);

}  // namespace lcdfb::config::character
