#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/descriptor.hpp"

// Whole reads and writes of plain files. Where one fails, errno says why.
namespace lcdfb::io {

/// Reads until the end or until it has `limit` bytes.
std::optional<std::string> read_up_to(const Descriptor& file, std::size_t limit);

bool write_at(const Descriptor& file, std::span<const std::uint8_t> bytes, std::size_t offset = 0);

/// Makes the directory if need be. After a power cut the path has the old contents or the new, never a part.
bool replace_file(const std::string& path, std::string_view text);

/// A path that reaches the open file itself, whatever has become of its name.
std::string path_through_proc(const Descriptor& file);

inline std::span<const std::uint8_t> as_bytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

inline std::string_view as_text(std::span<const std::uint8_t> bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

}  // namespace lcdfb::io
