#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "draw/image.hpp"
#include "draw/placement.hpp"

namespace lcdfb::draw {

/// Both filters enlarge by repeating pixels, which keeps icons crisp.
enum class Filter {
    /// Averages all that a pixel of the glass covers.
    area,
    /// Averages at most 4x4 pixels of that, so that the work follows the size of the glass. It suits memory
    /// that is slow to read, and needs a placement whose edges lie between pixels.
    sparse,
};

/// Cuts `length` pixels into `parts`, and gives the pixel in the middle of one part.
constexpr int middle_of(std::int64_t part, int parts, int length) {
    return static_cast<int>((2 * part + 1) * length / (2 * std::int64_t{parts}));
}

/// Scales a placement's source to the size of its target.
class Resampler {
public:
    /// Gives the luminance of each of columns() in row `y`. It must stay good until the next call.
    using RowReader = std::function<const std::uint8_t*(int y)>;

    Resampler(Size source, const Placement& placement, Filter filter);

    /// The source's columns that are read, from the left. With Filter::area, these are all of them.
    std::span<const int> columns() const { return across_.positions; }
    Image resample(const RowReader& read_row) const;

private:
    struct Tap {
        /// An index into `positions`.
        int sample;
        float weight;
    };

    /// What each pixel along one axis is made of.
    struct AxisTaps {
        std::vector<int> positions;
        std::vector<Tap> taps;
        /// Where each pixel's taps start, and then where the last one's end.
        std::vector<std::size_t> starts{0};
        /// The sum of one pixel's weights.
        float total = 1;

        int count() const { return static_cast<int>(starts.size()) - 1; }
        std::span<const Tap> of(int pixel) const {
            return {taps.data() + starts[pixel], taps.data() + starts[pixel + 1]};
        }
    };

    static AxisTaps area_taps(double start, double length, int count, int limit);
    static AxisTaps sparse_taps(int start, int length, int count);

    AxisTaps across_;
    AxisTaps down_;
};

}  // namespace lcdfb::draw
