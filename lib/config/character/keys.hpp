#pragma once

#include <span>

#include "chip/character/spec.hpp"
#include "config/family.hpp"

namespace lcdfb::config::character {

/// Reads the keys of a character display, and fills in `keys.wiring`.
chip::CharacterSpec read_spec(DisplayKeys& keys);

std::span<const Preset> presets();

}  // namespace lcdfb::config::character
