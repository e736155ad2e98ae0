#pragma once

#include <string_view>

#include "draw/formats/reader.hpp"

// The readers that need no library, and what all readers share.
namespace lcdfb::draw {

DecodedImage read_bmp(ByteSpan bytes, const ReadOptions& options);
DecodedImage read_pnm(ByteSpan bytes, const ReadOptions& options);

bool is_pnm(ByteSpan start);

/// Every reader passes a header's sides through this before it allocates.
Size checked_size(std::int64_t width, std::int64_t height, const ReadOptions& options);

[[noreturn]] void throw_damaged(std::string_view format, std::string_view cause);
inline constexpr const char* cut_short = "the file is cut short";

inline DecodedImage unreduced(Image image) {
    const Size size = image.size();
    return {std::move(image), size};
}

}  // namespace lcdfb::draw
