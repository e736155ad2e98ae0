#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "client/display.hpp"
#include "mirror/framing.hpp"
#include "mirror/sampler.hpp"
#include "pixel/converter.hpp"

namespace lcdfb::mirror {

/// How the screen is to look on the panel.
struct Look {
    Framing framing;
    bool invert = false;
    /// Without it: a threshold where a black-and-white panel gets every pixel of the screen, since dithering
    /// would eat holes into a console's grey letters; else the display's own.
    std::optional<pixel::Dither> dither;
    /// The least luminance on the screen that counts as white.
    int threshold = 128;
};

/// Turns scenes into frames of one display's framebuffer.
class Painter {
public:
    Painter(const client::Info& display, const Look& look);

    void paint(const Scene& scene);
    void paint_blank();
    /// What was last painted.
    std::span<const std::uint8_t> frame() const { return frame_; }

private:
    void encode(pixel::Dither dither);

    Look look_;
    pixel::Layout layout_;
    pixel::Dither own_dither_;
    Sampler sampler_;
    std::vector<std::uint8_t> gray_;
    std::optional<pixel::Converter> converter_;
    pixel::Dither converter_dither_ = pixel::Dither::threshold;
    pixel::Bitmap bits_;
    pixel::Graymap levels_;
    std::vector<std::uint8_t> frame_;
};

}  // namespace lcdfb::mirror
