#include "mirror/plane_sampler.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "pixel/kernels.hpp"

namespace lcdfb::mirror {
namespace {

constexpr PixelLayout palette_layout{.red = {16, 8}, .green = {8, 8}, .blue = {0, 8}};

// Widens a channel to 0-255 without a division.
class ColourLevel {
public:
    explicit ColourLevel(ColourField field)
        : offset_{field.offset},
          mask_{(1U << field.bits) - 1},
          scale_{mask_ == 0 ? 0 : ((255U << 16) + mask_ - 1) / mask_} {}

    unsigned operator()(std::uint32_t pixel) const { return (pixel >> offset_ & mask_) * scale_ >> 16; }

private:
    unsigned offset_;
    unsigned mask_;
    unsigned scale_;
};

template <unsigned Bytes>
void blend(const MappedPlane& plane, const std::uint8_t* row, std::span<const std::size_t> offsets,
           std::uint8_t* gray) {
    const PixelLayout& layout = plane.palette.empty() ? plane.layout : palette_layout;
    const ColourLevel red{layout.red};
    const ColourLevel green{layout.green};
    const ColourLevel blue{layout.blue};
    const ColourLevel alpha{layout.alpha};
    for (const std::size_t offset : offsets) {
        std::uint32_t value = 0;
        std::memcpy(&value, row + offset, Bytes);
        value = plane.palette.empty() ? value : plane.palette[value & 0xFF];
        const unsigned own = (red(value) * pixel::red_weight + green(value) * pixel::green_weight +
                              blue(value) * pixel::blue_weight + 128) >>
                             8;
        *gray = layout.alpha.bits == 0 ? own : std::min(own + *gray * (255 - alpha(value)) / 255, 255U);
        ++gray;
    }
}

}  // namespace

draw::Image PlaneSampler::sample(const ScreenContents& contents, const draw::Placement& placement) {
    const draw::Resampler resampler{{contents.width, contents.height}, placement, draw::Filter::sparse};
    row_.resize(resampler.columns().size());
    find_spans(contents, resampler.columns());
    return resampler.resample([&](int y) {
        compose_row(contents, y);
        return row_.data();
    });
}

void PlaneSampler::find_spans(const ScreenContents& contents, std::span<const int> columns) {
    spans_.resize(contents.planes.size());
    for (std::size_t index = 0; index < spans_.size(); ++index) {
        const MappedPlane& plane = contents.planes[index];
        RowSpan& span = spans_[index];
        span.first = 0;
        span.offsets.clear();
        for (const int column : columns) {
            const std::int64_t x = std::int64_t{column} - plane.target.x;
            if (x < 0) {
                ++span.first;
            } else if (x < plane.target.width) {
                span.offsets.push_back(
                    (plane.source.x + draw::middle_of(x, plane.target.width, plane.source.width)) *
                    std::size_t{plane.layout.bytes});
            }
        }
    }
}

void PlaneSampler::compose_row(const ScreenContents& contents, int screen_y) {
    static constexpr std::array blenders{blend<1>, blend<2>, blend<3>, blend<4>};
    std::ranges::fill(row_, 0);
    for (std::size_t index = 0; index < spans_.size(); ++index) {
        const MappedPlane& plane = contents.planes[index];
        const std::int64_t y = std::int64_t{screen_y} - plane.target.y;
        if (y >= 0 && y < plane.target.height) {
            const int line = plane.source.y + draw::middle_of(y, plane.target.height, plane.source.height);
            blenders.at(plane.layout.bytes - 1)(plane, plane.pixels + line * plane.stride,
                                                spans_[index].offsets, row_.data() + spans_[index].first);
        }
    }
}

}  // namespace lcdfb::mirror
