#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace lcdfb::client {

/// Decodes base64 as RFC 4648 has it, or throws an Error.
std::vector<std::uint8_t> decode_base64(std::string_view text);

}  // namespace lcdfb::client
