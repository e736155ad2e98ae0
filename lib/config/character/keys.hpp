#pragma once

#include <span>

#include "chip/character/spec.hpp"
#include "config/family.hpp"

namespace lcdfb::config {

/// Reads the keys of an NT7070B display, and fills in `keys.wiring`.
chip::CharacterSpec read_character_spec(DisplayKeys& keys);

std::span<const Preset> character_presets();

}  // namespace lcdfb::config
