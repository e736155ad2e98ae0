#include "draw/formats/reader.hpp"

#include <fmt/core.h>

#include <utility>

#include "draw/formats/decoding.hpp"
#include "draw/plugins/images.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {
namespace {

enum class FileFormat { png, jpeg, gif, bmp, pnm };

FileFormat format_of(ByteSpan bytes) {
    const std::string_view text{reinterpret_cast<const char*>(bytes.data()), bytes.size()};
    if (text.starts_with("\x89PNG")) {
        return FileFormat::png;
    }
    if (text.starts_with("\xFF\xD8\xFF")) {
        return FileFormat::jpeg;
    }
    if (text.starts_with("GIF8")) {
        return FileFormat::gif;
    }
    if (text.starts_with("BM")) {
        return FileFormat::bmp;
    }
    if (is_pnm(bytes)) {
        return FileFormat::pnm;
    }
    throw ImageError{text.empty()
                         ? "it is empty; give a PNG, JPEG, GIF, BMP, PBM, PGM or PPM picture"
                         : "it is not a PNG, JPEG, GIF, BMP, PBM, PGM or PPM picture; convert it to one"};
}

}  // namespace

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

void throw_damaged(std::string_view format, std::string_view cause) {
    throw ImageError{fmt::format("can't read this {} ({}); copy or save it again", format, cause)};
}

void check_signature(ByteSpan start) {
    format_of(start);
}

DecodedImage read_image(ByteSpan bytes, const ReadOptions& options) {
    switch (format_of(bytes)) {
        case FileFormat::png:
            return plugin::load<ImagePlugin>().read_png(bytes, options);
        case FileFormat::jpeg:
            return plugin::load<ImagePlugin>().read_jpeg(bytes, options);
        case FileFormat::bmp:
            return read_bmp(bytes, options);
        case FileFormat::pnm:
            return read_pnm(bytes, options);
        case FileFormat::gif:
            break;
    }
    // A GIF without a frame is refused, so there is a first.
    return plugin::load<ImagePlugin>().read_gif(bytes, options)().value_or(AnimationFrame{}).decoded;
}

Animation read_animation(ByteSpan bytes, const ReadOptions& options) {
    if (format_of(bytes) == FileFormat::gif) {
        return plugin::load<ImagePlugin>().read_gif(bytes, options);
    }
    return [only = std::optional{AnimationFrame{read_image(bytes, options)}}]() mutable {
        return std::exchange(only, std::nullopt);
    };
}

}  // namespace lcdfb::draw
