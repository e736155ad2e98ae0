#pragma once

#include <span>

#include "layers/composer.hpp"

namespace lcdfb::daemon {

/// Whether opaque ones among `layers` leave nothing of an area to be seen.
bool is_covered(Area area, std::span<const PlacedFrame> layers);

/// For a character display: whether any of `layers` covers a cell, as a transparent one does with its
/// letters.
bool is_cell_covered(int column, int row, std::span<const PlacedFrame> layers);

}  // namespace lcdfb::daemon
