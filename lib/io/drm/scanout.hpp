#pragma once

#include <memory>
#include <string>

#include "io/devices.hpp"

namespace lcdfb::io {

/// Takes over the DPI output of a KMS card (or the virtual output of vkms), to play `mode` from dumb buffers.
/// It never touches an output that a monitor could be on. Throws DeviceError.
std::unique_ptr<Scanout> open_drm_scanout(const std::string& card, const VideoMode& mode);

}  // namespace lcdfb::io
