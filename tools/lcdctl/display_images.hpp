#pragma once

#include <vector>

#include "client/display.hpp"
#include "draw/encoding.hpp"
#include "pixel/format.hpp"

// Between images and a display's own bytes.
namespace lcdfb::lcdctl {

/// Throws for a character display.
pixel::Layout layout_of(const client::Info& info);

inline draw::Size size_of(const client::Info& info) {
    return {info.width, info.height};
}

/// Rows as the display's framebuffer holds them. `source` has its width.
std::vector<std::uint8_t> encode_for(const client::Info& info, const pixel::Layout& source,
                                     draw::ByteSpan bytes, const draw::Dithering& dithering);

/// Shows an image that was drawn for `shape`, from row `top` on. Returns the frame's number.
long long show_image(client::Display& display, const client::Info& shape, const draw::Image& image,
                     const draw::Dithering& dithering = {}, int top = 0);

draw::Image image_of(const client::Snapshot& snapshot);

}  // namespace lcdfb::lcdctl
