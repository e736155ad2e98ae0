#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mirror/framing.hpp"
#include "mirror/screen_contents.hpp"

namespace lcdfb::mirror {

/// Scales a screen's contents to grey. It reads at most 4x4 of the screen's pixels for each of the glass's,
/// since scanout memory is often uncached; so the work follows the glass's size, not the screen's.
class Sampler {
public:
    /// Returns the luminance of the placement's target, row by row. It is good until the next call.
    std::span<const std::uint8_t> sample(const ScreenContents& contents, const Placement& placement);

private:
    /// A plane's part of a row of samples, and the byte in the buffer's row that each of them reads.
    struct RowSpan {
        std::size_t first = 0;
        std::vector<std::size_t> offsets;
    };

    void find_spans(const ScreenContents& contents, const Placement& placement);
    void compose_row(const ScreenContents& contents, int screen_y);

    std::vector<RowSpan> spans_;
    std::vector<std::uint8_t> row_;
    std::vector<unsigned> sums_;
    std::vector<std::uint8_t> gray_;
};

}  // namespace lcdfb::mirror
