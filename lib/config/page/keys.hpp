#pragma once

#include <span>

#include "chip/page/spec.hpp"
#include "config/family.hpp"

namespace lcdfb::config::page {

/// Reads the keys of a display with page chips, and fills in `keys.wiring`.
chip::PageSpec read_spec(DisplayKeys& keys);

/// The known modules with these chips.
std::span<const Preset> presets();

}  // namespace lcdfb::config::page
