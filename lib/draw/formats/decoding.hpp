#pragma once

#include <string>
#include <string_view>

#include "draw/formats/reader.hpp"

// The readers that need no library, and what all readers share.
namespace lcdfb::draw {

DecodedImage read_bmp(ByteSpan bytes, const ReadOptions& options);
DecodedImage read_pnm(ByteSpan bytes, const ReadOptions& options);
DecodedImage read_xbm(ByteSpan bytes, const ReadOptions& options);

bool is_pnm(ByteSpan start);
/// An XBM is C source and has no signature, so only read_xbm() can tell for certain.
bool may_be_xbm(ByteSpan start);

/// Every reader passes a header's sides through this before it allocates.
Size checked_size(std::int64_t width, std::int64_t height, const ReadOptions& options);

inline constexpr const char* scale_it_down = "scale it down";
/// Refuses a picture whose decoding would take more than `options.most_memory`.
void check_memory(std::int64_t bytes, const ReadOptions& options, std::string_view cure = scale_it_down);
[[noreturn]] void throw_out_of_memory(std::string_view cure = scale_it_down);

[[noreturn]] void throw_unknown_format();
[[noreturn]] void throw_damaged(std::string_view format, std::string_view cause);
inline constexpr const char* cut_short = "the file is cut short";

inline std::int64_t pixel_count(Size size) {
    return std::int64_t{size.width} * size.height;
}

inline std::string_view as_characters(ByteSpan bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline constexpr std::string_view blanks = " \t\r\n\v\f";
/// A text format without its byte-order mark and leading blanks. If an editor saved it as UTF-16, the result
/// lies in `narrowed`.
std::string_view as_text(ByteSpan bytes, std::string& narrowed);

}  // namespace lcdfb::draw
