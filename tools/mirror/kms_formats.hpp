#pragma once

#include <cstdint>

#include "mirror/screen_contents.hpp"

namespace lcdfb::mirror {

/// The layout of a DRM format's first plane; of a YUV format, that of its brightness.
/// Throws io::DeviceError for a format that it does not know, and for a tiled or compressed buffer.
PixelLayout kms_layout(std::uint32_t fourcc, std::uint64_t modifier);

}  // namespace lcdfb::mirror
