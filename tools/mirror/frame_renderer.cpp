#include "mirror/frame_renderer.hpp"

#include <algorithm>

namespace lcdfb::mirror {
namespace {

constexpr std::uint8_t white = 255;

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

FrameRenderer::FrameRenderer(const client::Info& display, const RenderOptions& rendering)
    : rendering_{rendering},
      layout_{layout_of(display)},
      own_dither_{pixel::parse_dither(display.dither).value_or(pixel::Dither::ordered)},
      gray_(static_cast<std::size_t>(display.width) * display.height),
      bits_{display.width, display.height},
      levels_{display.width, display.height, layout_.format == pixel::Format::mono ? 2 : display.gray_levels},
      frame_(layout_.size(), pixel::blank_byte(layout_.format)) {}

void FrameRenderer::render(const ScreenContents& contents) {
    const Placement placement = place(rendering_.framing, contents, layout_.width, layout_.height);
    const bool two_levels = levels_.levels() == 2;
    const pixel::Dither dither = rendering_.dither.value_or(
        two_levels && !placement.shrinks() ? pixel::Dither::threshold : own_dither_);
    const bool cut = two_levels && dither == pixel::Dither::threshold;
    const auto tone = [&](int luminance) -> std::uint8_t {
        if (cut) {
            luminance = luminance < rendering_.threshold ? 0 : white;
        }
        return rendering_.invert ? white - luminance : luminance;
    };

    const Rect& target = placement.target;
    const auto sampled = sampler_.sample(contents, placement);
    std::ranges::fill(gray_, white);
    for (int y = 0; y < target.height; ++y) {
        std::ranges::transform(sampled.subspan(y * target.width, target.width),
                               gray_.begin() + (target.y + y) * layout_.width + target.x, tone);
    }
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
        converter_->convert(gray_, bits_);
        pixel::encode(bits_, layout_.format, frame_);
    } else {
        converter_->convert(gray_, levels_);
        pixel::encode(levels_, layout_.format, frame_);
    }
}

}  // namespace lcdfb::mirror
