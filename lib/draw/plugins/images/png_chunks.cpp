#include "draw/plugins/images/png_chunks.hpp"

#include <png.h>
#include <zlib.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "draw/formats/decoding.hpp"
#include "draw/plugins/images/exif.hpp"

namespace lcdfb::draw {
namespace {

/// A chunk's length, type and checksum.
constexpr std::size_t chunk_overhead = 12;

std::uint32_t checksum_of(ByteSpan chunk) {
    return crc32(0, &chunk[4], chunk.size() - 8);
}

bool is_exif_text(const PngChunk& chunk) {
    const std::string_view text = as_characters(chunk.data);
    const std::string_view keyword = text.substr(0, text.find('\0'));
    return (chunk.type == "tEXt" || chunk.type == "zTXt") && text.size() > keyword.size() + 2 &&
           (keyword == "Raw profile type exif" || keyword == "Raw profile type APP1");
}

/// ImageMagick and Exiv2 write a name, a length, and then the bytes in hexadecimal.
std::vector<std::uint8_t> exif_from_text(const PngChunk& chunk) {
    ByteSpan value = chunk.data.subspan(as_characters(chunk.data).find('\0') + 1);
    std::vector<std::uint8_t> unpacked;
    if (chunk.type == "zTXt") {
        // The tag is near the start, so it does no harm if the rest does not fit.
        uLongf length = 1 << 18;
        unpacked.resize(length);
        uncompress(unpacked.data(), &length, &value[1], value.size() - 1);
        value = ByteSpan{unpacked}.first(length);
    }
    const std::string_view text = as_characters(value);
    std::vector<std::uint8_t> exif;
    for (auto at = text.find('\n', text.find_first_of("0123456789", text.find('\n', 1)));
         at < text.size() && at + 1 < text.size(); ++at) {
        if (std::isxdigit(value[at]) != 0) {
            std::from_chars(&text[at], &text[at] + 2, exif.emplace_back(), 16);
            ++at;
        }
    }
    return exif;
}

}  // namespace

bool PngChunk::has_right_checksum() const {
    return checksum_of(whole) == png_get_uint_32(whole.last(4).data());
}

PngChunks::PngChunks(ByteSpan file) : rest_{file.subspan(std::min(file.size(), png_signature_size))} {}

std::optional<PngChunk> PngChunks::next() {
    if (rest_.size() < chunk_overhead || png_get_uint_32(rest_.data()) > rest_.size() - chunk_overhead) {
        return std::nullopt;
    }
    const std::size_t length = png_get_uint_32(rest_.data());
    const PngChunk chunk{as_characters(rest_.subspan(4, 4)), rest_.subspan(8, length),
                         rest_.first(length + chunk_overhead)};
    rest_ = chunk.type == "IEND" ? ByteSpan{} : rest_.subspan(chunk.whole.size());
    return chunk;
}

void append_png_chunk(std::vector<std::uint8_t>& file, std::string_view type, ByteSpan data) {
    const std::size_t start = file.size();
    file.resize(start + data.size() + chunk_overhead);
    const std::span chunk = std::span{file}.subspan(start);
    png_save_uint_32(chunk.data(), data.size());
    std::copy(type.begin(), type.end(), &chunk[4]);
    std::copy(data.begin(), data.end(), &chunk[8]);
    png_save_uint_32(chunk.last(4).data(), checksum_of(chunk));
}

Orientation png_orientation(ByteSpan file) {
    std::optional<PngChunk> text;
    PngChunks chunks{file};
    while (const std::optional<PngChunk> chunk = chunks.next()) {
        if (chunk->type == "eXIf") {
            return exif_orientation(chunk->data).value_or(Orientation::upright);
        }
        if (is_exif_text(*chunk)) {
            text = chunk;
        }
    }
    return text ? exif_orientation(exif_from_text(*text)).value_or(Orientation::upright)
                : Orientation::upright;
}

}  // namespace lcdfb::draw
