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
class Level {
public:
    explicit Level(Channel channel)
        : offset_{channel.offset},
          mask_{(1U << channel.bits) - 1},
          scale_{mask_ == 0 ? 0 : ((255U << 16) + mask_ - 1) / mask_} {}

    unsigned operator()(std::uint32_t pixel) const { return (pixel >> offset_ & mask_) * scale_ >> 16; }

private:
    unsigned offset_;
    unsigned mask_;
    unsigned scale_;
};

template <unsigned Bytes>
void blend(const Layer& layer, const std::uint8_t* row, std::span<const std::size_t> offsets,
           std::uint8_t* gray) {
    const PixelLayout& layout = layer.palette.empty() ? layer.layout : palette_layout;
    const Level red{layout.red};
    const Level green{layout.green};
    const Level blue{layout.blue};
    const Level alpha{layout.alpha};
    for (const std::size_t offset : offsets) {
        std::uint32_t value = 0;
        std::memcpy(&value, row + offset, Bytes);
        value = layer.palette.empty() ? value : layer.palette[value & 0xFF];
        const unsigned own = (red(value) * pixel::red_weight + green(value) * pixel::green_weight +
                              blue(value) * pixel::blue_weight + 128) >>
                             8;
        *gray = layout.alpha.bits == 0 ? own : std::min(own + *gray * (255 - alpha(value)) / 255, 255U);
        ++gray;
    }
}

}  // namespace

std::span<const std::uint8_t> Sampler::sample(const Scene& scene, const Placement& placement) {
    const Rect& source = placement.source;
    const Rect& target = placement.target;
    const int across = samples_for(source.width, target.width);
    const int down = samples_for(source.height, target.height);
    row_.resize(target.width * across);
    find_spans(scene, placement);

    gray_.clear();
    for (int y = 0; y < target.height; ++y) {
        sums_.assign(target.width, 0);
        for (int step = 0; step < down; ++step) {
            compose_row(scene, source.y + middle_of(y * down + step, target.height * down, source.height));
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

void Sampler::find_spans(const Scene& scene, const Placement& placement) {
    const auto samples = static_cast<int>(row_.size());
    spans_.resize(scene.layers.size());
    for (std::size_t index = 0; index < spans_.size(); ++index) {
        const Layer& layer = scene.layers[index];
        Span& span = spans_[index];
        span.first = 0;
        span.offsets.clear();
        for (int sample = 0; sample < samples; ++sample) {
            const std::int64_t x = std::int64_t{placement.source.x} +
                                   middle_of(sample, samples, placement.source.width) - layer.target.x;
            if (x < 0) {
                ++span.first;
            } else if (x < layer.target.width) {
                span.offsets.push_back(
                    (layer.source.x + middle_of(x, layer.target.width, layer.source.width)) *
                    std::size_t{layer.layout.bytes});
            }
        }
    }
}

void Sampler::compose_row(const Scene& scene, int screen_y) {
    static constexpr std::array blenders{blend<1>, blend<2>, blend<3>, blend<4>};
    std::ranges::fill(row_, 0);
    for (std::size_t index = 0; index < spans_.size(); ++index) {
        const Layer& layer = scene.layers[index];
        const std::int64_t y = std::int64_t{screen_y} - layer.target.y;
        if (y >= 0 && y < layer.target.height) {
            const int line = layer.source.y + middle_of(y, layer.target.height, layer.source.height);
            blenders.at(layer.layout.bytes - 1)(layer, layer.pixels + line * layer.stride,
                                                spans_[index].offsets, row_.data() + spans_[index].first);
        }
    }
}

}  // namespace lcdfb::mirror
