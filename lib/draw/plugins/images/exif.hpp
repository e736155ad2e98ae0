#pragma once

#include <optional>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// The orientation tag of an EXIF block, which may start with "Exif\0\0". Damage counts as no tag.
std::optional<Orientation> exif_orientation(ByteSpan exif);

}  // namespace lcdfb::draw
