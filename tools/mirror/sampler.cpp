#include "mirror/sampler.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>

#include "pixel/kernels.hpp"

namespace lcdfb::mirror {
namespace {

constexpr int most_samples = 4;
constexpr PixelLayout palette_layout{.red = {16, 8}, .green = {8, 8}, .blue = {0, 8}};

int samples_for(int source, int target) {
    return std::min((source + target - 1) / target, most_samples);
}

// Cuts `length` into `parts`, and gives the pixel in the middle of one.
int middle_of(std::int64_t part, int parts, int length) {
    return static_cast<int>((2 * part + 1) * length / (2 * std::int64_t{parts}));
}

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

std::span<const std::uint8_t> Sampler::sample(const ScreenContents& contents, const Placement& placement) {
    const Rect& source = placement.source;
    const Rect& target = placement.target;
    const int across = samples_for(source.width, target.width);
    const int down = samples_for(source.height, target.height);
    row_.resize(target.width * across);
    find_spans(contents, placement);

    gray_.clear();
    for (int y = 0; y < target.height; ++y) {
        sums_.assign(target.width, 0);
        for (int step = 0; step < down; ++step) {
            compose_row(contents, source.y + middle_of(y * down + step, target.height * down, source.height));
            auto next = row_.begin();
            for (unsigned& sum : sums_) {
                sum = std::accumulate(next, next + across, sum);
                next += across;
            }
        }
        for (const unsigned sum : sums_) {
            gray_.push_back((sum + across * down / 2) / (across * down));
        }
    }
    return gray_;
}

void Sampler::find_spans(const ScreenContents& contents, const Placement& placement) {
    const auto samples = static_cast<int>(row_.size());
    spans_.resize(contents.planes.size());
    for (std::size_t index = 0; index < spans_.size(); ++index) {
        const MappedPlane& plane = contents.planes[index];
        RowSpan& span = spans_[index];
        span.first = 0;
        span.offsets.clear();
        for (int sample = 0; sample < samples; ++sample) {
            const std::int64_t x = std::int64_t{placement.source.x} +
                                   middle_of(sample, samples, placement.source.width) - plane.target.x;
            if (x < 0) {
                ++span.first;
            } else if (x < plane.target.width) {
                span.offsets.push_back(
                    (plane.source.x + middle_of(x, plane.target.width, plane.source.width)) *
                    std::size_t{plane.layout.bytes});
            }
        }
    }
}

void Sampler::compose_row(const ScreenContents& contents, int screen_y) {
    static constexpr std::array blenders{blend<1>, blend<2>, blend<3>, blend<4>};
    std::ranges::fill(row_, 0);
    for (std::size_t index = 0; index < spans_.size(); ++index) {
        const MappedPlane& plane = contents.planes[index];
        const std::int64_t y = std::int64_t{screen_y} - plane.target.y;
        if (y >= 0 && y < plane.target.height) {
            const int line = plane.source.y + middle_of(y, plane.target.height, plane.source.height);
            blenders.at(plane.layout.bytes - 1)(plane, plane.pixels + line * plane.stride,
                                                spans_[index].offsets, row_.data() + spans_[index].first);
        }
    }
}

}  // namespace lcdfb::mirror
