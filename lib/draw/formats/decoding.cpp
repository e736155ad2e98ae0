#include "draw/formats/decoding.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdfb::draw {

Size checked_size(std::int64_t width, std::int64_t height, const ReadOptions& options) {
    if (width < 1 || height < 1) {
        throw ImageError{fmt::format("a picture of {}x{} has no pixels; save it again", width, height)};
    }
    if (width > longest_image_side || height > longest_image_side || width * height > options.most_pixels) {
        throw ImageError{
            fmt::format("{}x{} pixels is too large; scale it down to at most {} a side and {} megapixels",
                        width, height, longest_image_side, options.most_pixels / 1'000'000)};
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

void check_memory(std::int64_t bytes, const ReadOptions& options, std::string_view cure) {
    if (bytes > options.most_memory) {
        throw ImageError{fmt::format("decoding it would take {} MB of memory, and the limit is {} MB; {}",
                                     (bytes + 999'999) / 1'000'000, options.most_memory / 1'000'000, cure)};
    }
}

void throw_out_of_memory(std::string_view cure) {
    throw ImageError{fmt::format("there is not enough memory to decode it; {}", cure)};
}

void throw_unknown_format() {
    throw ImageError{fmt::format("it is not a {} picture; convert it to one", image_formats)};
}

void throw_damaged(std::string_view format, std::string_view cause) {
    throw ImageError{fmt::format("can't read this {} ({}); copy or save it again", format, cause)};
}

std::string_view as_text(ByteSpan bytes, std::string& narrowed) {
    std::string_view text = as_characters(bytes);
    if (const bool little = text.starts_with("\xFF\xFE"); little || text.starts_with("\xFE\xFF")) {
        for (std::size_t at = 2; at + 1 < text.size(); at += 2) {
            narrowed += text[little ? at + 1 : at] == 0 ? text[little ? at : at + 1] : '?';
        }
        text = narrowed;
    } else if (text.starts_with("\xEF\xBB\xBF")) {
        text.remove_prefix(3);
    }
    return text.substr(std::min(text.find_first_not_of(blanks), text.size()));
}

}  // namespace lcdfb::draw
