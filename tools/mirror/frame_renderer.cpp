#include "mirror/frame_renderer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/error.hpp"

namespace lcdfb::mirror {
namespace {

pixel::Layout layout_of(const client::Info& display) {
    client::require_graphic(display);
    const auto format = pixel::parse_format(display.format);
    if (!format) {
        throw client::Error{client::ErrorKind::unsupported,
                            "the format " + display.format + " is unknown here; update lcdfb-mirror"};
    }
    return {display.width, display.height, *format};
}

}  // namespace

draw::Placement place_screen(const RenderOptions& rendering, const ScreenContents& contents,
                             draw::Size glass) {
    const auto placement = draw::place({contents.width, contents.height}, rendering.crop, rendering.scaling,
                                       glass, draw::Edges::between_pixels);
    if (!placement) {
        const draw::Rect crop = rendering.crop.value_or(draw::Rect{});
        throw io::DeviceError{
            fmt::format("the crop starts at {},{}, outside the {}x{} screen; correct --crop", crop.x, crop.y,
                        contents.width, contents.height)};
    }
    return *placement;
}

FrameRenderer::FrameRenderer(const client::Info& display, const RenderOptions& rendering)
    : rendering_{rendering},
      layout_{layout_of(display)},
      own_dither_{pixel::parse_dither(display.dither).value_or(pixel::Dither::ordered)},
      gray_{{display.width, display.height}},
      bits_{display.width, display.height},
      levels_{display.width, display.height, layout_.format == pixel::Format::mono ? 2 : display.gray_levels},
      frame_(layout_.size(), pixel::blank_byte(layout_.format)) {
    // White is lit on such a glass, which the framebuffer calls dark.
    rendering_.invert = rendering.invert != display.emissive;
}

void FrameRenderer::render(const ScreenContents& contents) {
    const draw::Placement placement = place_screen(rendering_, contents, gray_.size());
    const bool two_levels = levels_.levels() == 2;
    const pixel::Dither dither = rendering_.dither.value_or(
        two_levels && !placement.shrinks() ? pixel::Dither::threshold : own_dither_);
    const bool cut = two_levels && dither == pixel::Dither::threshold;
    const auto tone = [&](int luminance) -> std::uint8_t {
        if (cut) {
            luminance = luminance < rendering_.threshold ? 0 : draw::white;
        }
        return rendering_.invert ? draw::white - luminance : luminance;
    };

    draw::Image sampled = sampler_.sample(contents, placement);
    std::ranges::transform(sampled.pixels, sampled.pixels.begin(), tone);
    std::ranges::fill(gray_.pixels, draw::white);
    gray_.paste(placement.target.x, placement.target.y, sampled);
    encode(dither);
}

void FrameRenderer::render_blank() {
    std::ranges::fill(frame_, pixel::blank_byte(layout_.format));
}

// The daemon leaves the glass's own levels as they are, so the dithering that is chosen here is the only one.
void FrameRenderer::encode(pixel::Dither dither) {
    if (!converter_ || dither != converter_dither_) {
        converter_.emplace(pixel::Layout{layout_.width, layout_.height, pixel::Format::gray8}, dither,
                           pixel::Rotation::none);
        converter_dither_ = dither;
    }
    if (levels_.levels() == 2) {
        converter_->convert(gray_.pixels, bits_);
        pixel::encode(bits_, layout_.format, frame_);
    } else {
        converter_->convert(gray_.pixels, levels_);
        pixel::encode(levels_, layout_.format, frame_);
    }
}

}  // namespace lcdfb::mirror
