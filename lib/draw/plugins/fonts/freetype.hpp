#pragma once

#include <cstdint>
#include <vector>

#include "draw/plugins/fonts/face.hpp"

namespace lcdfb::draw {

/// A font file after decompression, or only its start.
struct FontBytes {
    std::vector<std::uint8_t> bytes;
    bool whole = false;
};

/// Opens a TTF, OTF, BDF or PCF file. It reads `path` only if the contents are not whole.
std::unique_ptr<Face> open_freetype_face(const std::string& path, FontBytes contents, int index, bool smooth);

}  // namespace lcdfb::draw
