#include "image/reader.hpp"

#include <fmt/core.h>

#include <utility>

#include "image/formats.hpp"

namespace lcdfb::lcdctl {
namespace {

enum class Kind { png, jpeg, gif, bmp, pnm };

Kind kind_of(Bytes bytes) {
    const std::string_view text{reinterpret_cast<const char*>(bytes.data()), bytes.size()};
    if (text.starts_with("\x89PNG")) {
        return Kind::png;
    }
    if (text.starts_with("\xFF\xD8\xFF")) {
        return Kind::jpeg;
    }
    if (text.starts_with("GIF8")) {
        return Kind::gif;
    }
    if (text.starts_with("BM")) {
        return Kind::bmp;
    }
    if (is_pnm(bytes)) {
        return Kind::pnm;
    }
    throw ImageError{text.empty()
                         ? "it is empty; give a PNG, JPEG, GIF, BMP, PBM, PGM or PPM picture"
                         : "it is not a PNG, JPEG, GIF, BMP, PBM, PGM or PPM picture; convert it to one"};
}

}  // namespace

#ifndef LCDCTL_JPEG_AND_GIF
Image read_jpeg(Bytes, const ReadOptions&) {
    throw ImageError{"this lcdctl was built without JPEG; convert it to PNG, or build with -Dimages=enabled"};
}

Animation read_gif(Bytes, const ReadOptions&) {
    throw ImageError{"this lcdctl was built without GIF; convert it to PNG, or build with -Dimages=enabled"};
}
#endif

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

void check_signature(Bytes start) {
    kind_of(start);
}

Image read_image(Bytes bytes, const ReadOptions& options) {
    switch (kind_of(bytes)) {
        case Kind::png:
            return read_png(bytes, options);
        case Kind::jpeg:
            return read_jpeg(bytes, options);
        case Kind::bmp:
            return read_bmp(bytes, options);
        case Kind::pnm:
            return read_pnm(bytes, options);
        case Kind::gif:
            break;
    }
    // A GIF without a frame is refused, so there is a first.
    return read_gif(bytes, options)().value_or(Frame{}).image;
}

Animation read_animation(Bytes bytes, const ReadOptions& options) {
    if (kind_of(bytes) == Kind::gif) {
        return read_gif(bytes, options);
    }
    return [only = std::optional{Frame{read_image(bytes, options)}}]() mutable {
        return std::exchange(only, std::nullopt);
    };
}

}  // namespace lcdfb::lcdctl
