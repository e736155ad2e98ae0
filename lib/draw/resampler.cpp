#include "draw/resampler.hpp"

#include <algorithm>
#include <numeric>

namespace lcdfb::draw {

Resampler::Resampler(Size source, const Placement& placement, Filter filter) {
    const auto taps = [filter](double start, double length, int count, int limit) {
        return filter == Filter::area ? area_taps(start, length, count, limit)
                                      : sparse_taps(static_cast<int>(start), static_cast<int>(length), count);
    };
    across_ = taps(placement.source.x, placement.source.width, placement.target.width, source.width);
    down_ = taps(placement.source.y, placement.source.height, placement.target.height, source.height);
}

Resampler::AxisTaps Resampler::area_taps(double start, double length, int count, int limit) {
    AxisTaps axis{.positions = std::vector<int>(limit)};
    std::iota(axis.positions.begin(), axis.positions.end(), 0);
    const double step = length / count;
    for (int pixel = 0; pixel < count; ++pixel) {
        const double from = start + pixel * step;
        const double to = from + step;
        if (step <= 1) {
            axis.taps.push_back({std::min(static_cast<int>((from + to) / 2), limit - 1), 1});
        } else {
            for (int source = static_cast<int>(from); source < to && source < limit; ++source) {
                const double covered = std::min(to, source + 1.0) - std::max(from, 1.0 * source);
                axis.taps.push_back({source, static_cast<float>(covered / step)});
            }
        }
        axis.starts.push_back(axis.taps.size());
    }
    return axis;
}

Resampler::AxisTaps Resampler::sparse_taps(int start, int length, int count) {
    constexpr int most_samples = 4;
    const int samples = std::min((length + count - 1) / count, most_samples);
    // Whole weights keep the sums exact.
    AxisTaps axis{.total = static_cast<float>(samples)};
    for (int sample = 0; sample < count * samples; ++sample) {
        axis.positions.push_back(start + middle_of(sample, count * samples, length));
        axis.taps.push_back({sample, 1});
        if ((sample + 1) % samples == 0) {
            axis.starts.push_back(axis.taps.size());
        }
    }
    return axis;
}

Image Resampler::resample(const RowReader& read_row) const {
    Image result{{across_.count(), down_.count()}};
    const float total = across_.total * down_.total;
    std::vector<float> sums(across_.positions.size());
    for (int y = 0; y < result.height; ++y) {
        std::fill(sums.begin(), sums.end(), 0.0F);
        for (const Tap& tap : down_.of(y)) {
            std::transform(
                sums.begin(), sums.end(), read_row(down_.positions[tap.sample]), sums.begin(),
                [weight = tap.weight](float sum, std::uint8_t shade) { return sum + weight * shade; });
        }
        for (int x = 0; x < result.width; ++x) {
            float sum = total / 2;
            for (const Tap& tap : across_.of(x)) {
                sum += tap.weight * sums[tap.sample];
            }
            result.row(y)[x] = static_cast<std::uint8_t>(std::min(sum / total, 255.0F));
        }
    }
    return result;
}

}  // namespace lcdfb::draw
