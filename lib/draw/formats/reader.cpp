#include "draw/formats/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "draw/formats/decoding.hpp"
#include "draw/plugins/images.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {
namespace {

enum class FileFormat { png, jpeg, gif, webp, bmp, pnm, xbm };

/// Compares as much as both have. A `?` in the signature stands for any byte.
bool agrees_with(std::string_view signature, ByteSpan start) {
    const std::string_view text = as_characters(start).substr(0, signature.size());
    return std::equal(text.begin(), text.end(), signature.begin(),
                      [](char found, char wanted) { return wanted == '?' || found == wanted; });
}

FileFormat format_of(ByteSpan bytes) {
    const auto has = [&](std::string_view signature) {
        return bytes.size() >= signature.size() && agrees_with(signature, bytes);
    };
    if (has("\x89PNG")) {
        return FileFormat::png;
    }
    if (has("\xFF\xD8\xFF")) {
        return FileFormat::jpeg;
    }
    if (has("GIF8")) {
        return FileFormat::gif;
    }
    if (has("RIFF????WEBP")) {
        return FileFormat::webp;
    }
    if (has("BM")) {
        return FileFormat::bmp;
    }
    if (is_pnm(bytes)) {
        return FileFormat::pnm;
    }
    if (may_be_xbm(bytes)) {
        return FileFormat::xbm;
    }
    if (bytes.empty()) {
        throw ImageError{fmt::format("it is empty; give a {} picture", image_formats)};
    }
    throw_unknown_format();
}

template <typename Work>
auto explaining_lack_of_memory(Work work) {
    try {
        return work();
    } catch (const std::bad_alloc&) {
        throw_out_of_memory();
    }
}

/// Empty for a format without animation, and for a PNG that has none.
Animation frames_of(ByteSpan bytes, const ReadOptions& options) {
    switch (format_of(bytes)) {
        case FileFormat::png:
            return plugin::load<ImagePlugin>().read_apng(bytes, options);
        case FileFormat::gif:
            return plugin::load<ImagePlugin>().read_gif(bytes, options);
        case FileFormat::webp:
            return plugin::load<ImagePlugin>().read_webp(bytes, options);
        default:
            return {};
    }
}

DecodedImage still_of(ByteSpan bytes, const ReadOptions& options) {
    switch (format_of(bytes)) {
        case FileFormat::png:
            return plugin::load<ImagePlugin>().read_png(bytes, options);
        case FileFormat::jpeg:
            return plugin::load<ImagePlugin>().read_jpeg(bytes, options);
        case FileFormat::bmp:
            return read_bmp(bytes, options);
        case FileFormat::pnm:
            return read_pnm(bytes, options);
        case FileFormat::xbm:
            return read_xbm(bytes, options);
        case FileFormat::gif:
        case FileFormat::webp:
            break;
    }
    // A file without a frame is refused, so there is a first.
    return frames_of(bytes, options)().value_or(AnimationFrame{}).decoded;
}

}  // namespace

void check_signature(ByteSpan start) {
    format_of(start);
}

std::optional<bool> has_animation_signature(ByteSpan start) {
    for (const std::string_view signature : {"GIF87a", "GIF89a", "\x89PNG\r\n\x1A\n", "RIFF????WEBP"}) {
        if (agrees_with(signature, start)) {
            return start.size() >= signature.size() ? std::optional{true} : std::nullopt;
        }
    }
    return false;
}

DecodedImage read_image(ByteSpan bytes, const ReadOptions& options) {
    return explaining_lack_of_memory([&] { return still_of(bytes, options); });
}

Animation read_animation(ByteSpan bytes, const ReadOptions& options) {
    if (Animation next = explaining_lack_of_memory([&] { return frames_of(bytes, options); })) {
        return [next = std::move(next)] { return explaining_lack_of_memory(std::cref(next)); };
    }
    return [only = std::optional{AnimationFrame{read_image(bytes, options)}}]() mutable {
        return std::exchange(only, std::nullopt);
    };
}

}  // namespace lcdfb::draw
