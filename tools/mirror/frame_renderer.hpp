#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "client/display.hpp"
#include "draw/placement.hpp"
#include "mirror/plane_sampler.hpp"
#include "pixel/converter.hpp"

namespace lcdfb::mirror {

/// How the screen is to look on the glass.
struct RenderOptions {
    std::optional<draw::Rect> crop;
    draw::Scaling scaling = draw::Scaling::fit;
    bool invert = false;
    /// Without it: a threshold where a black-and-white glass gets every pixel of the screen, since dithering
    /// would leave holes in a console's grey letters; else the display's own.
    std::optional<pixel::Dither> dither;
    /// The least luminance on the screen that counts as white.
    int threshold = 128;
};

/// Throws io::DeviceError where the crop misses the screen.
draw::Placement place_screen(const RenderOptions& rendering, const ScreenContents& contents,
                             draw::Size glass);

/// Turns a screen's contents into frames of one display's framebuffer.
class FrameRenderer {
public:
    FrameRenderer(const client::Info& display, const RenderOptions& rendering);

    void render(const ScreenContents& contents);
    void render_blank();
    /// What was last rendered.
    std::span<const std::uint8_t> frame() const { return frame_; }

private:
    void encode(pixel::Dither dither);

    RenderOptions rendering_;
    pixel::Layout layout_;
    pixel::Dither own_dither_;
    PlaneSampler sampler_;
    draw::Image gray_;
    std::optional<pixel::Converter> converter_;
    pixel::Dither converter_dither_ = pixel::Dither::threshold;
    pixel::Bitmap bits_;
    pixel::Graymap levels_;
    std::vector<std::uint8_t> frame_;
};

}  // namespace lcdfb::mirror
