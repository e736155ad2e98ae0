#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "draw/image.hpp"

// The chunks of a PNG, for what libpng reads too late or not at all.
namespace lcdfb::draw {

inline constexpr std::size_t png_signature_size = 8;

struct PngChunk {
    std::string_view type;
    ByteSpan data;
    /// With its length, type and checksum.
    ByteSpan whole;

    bool has_right_checksum() const;
};

class PngChunks {
public:
    explicit PngChunks(ByteSpan file);

    /// Nothing after IEND, or where the file is cut short.
    std::optional<PngChunk> next();

private:
    ByteSpan rest_;
};

void append_png_chunk(std::vector<std::uint8_t>& file, std::string_view type, ByteSpan data);

/// From EXIF data before or after the pixels, in an eXIf chunk or in a text chunk.
Orientation png_orientation(ByteSpan file);

}  // namespace lcdfb::draw
