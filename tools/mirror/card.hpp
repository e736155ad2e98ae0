#pragma once

#include <string>
#include <vector>

#include "io/descriptor.hpp"

namespace lcdfb::mirror {

/// Opens a card or a framebuffer device for reading. Throws MissingPermission or io::DeviceError.
io::Descriptor open_device(const std::string& path);

/// Opens a KMS card, and does not stay its master.
io::Descriptor open_card(const std::string& path);

/// Every /dev/dri/cardN, in order.
std::vector<std::string> list_cards();

}  // namespace lcdfb::mirror
