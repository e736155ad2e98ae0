#pragma once

#include <optional>

#include "client/display.hpp"
#include "image/reader.hpp"
#include "pixel/format.hpp"

// Between pictures and a display's own bytes.
namespace lcdfb::lcdctl {

/// Throws for a character display.
pixel::Layout layout_of(const client::Info& info);

inline Size size_of(const client::Info& info) {
    return {info.width, info.height};
}

struct Dithering {
    /// From --dither. It holds on any display.
    std::optional<pixel::Dither> chosen;
    /// Otherwise a framebuffer that can hold grey gets it, for the daemon to dither, and `mono` gets this.
    pixel::Dither usual = pixel::Dither::floyd_steinberg;
};

/// Rows as the display's framebuffer holds them. `source` has its width.
std::vector<std::uint8_t> encode_for(const client::Info& info, const pixel::Layout& source, Bytes bytes,
                                     const Dithering& dithering);

/// Shows a picture that was drawn for `shape`, from row `top` on. Returns the frame's number.
long long show_picture(client::Display& display, const client::Info& shape, const Picture& picture,
                       const Dithering& dithering = {}, int top = 0);

Picture picture_of(const client::Snapshot& snapshot);

}  // namespace lcdfb::lcdctl
