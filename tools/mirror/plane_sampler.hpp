#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "draw/resampler.hpp"
#include "mirror/screen_contents.hpp"

namespace lcdfb::mirror {

/// Blends a screen's planes to grey, at only those pixels that draw::Filter::sparse asks for, since scanout
/// memory is often uncached.
class PlaneSampler {
public:
    /// Returns an image of the size of the placement's target.
    draw::Image sample(const ScreenContents& contents, const draw::Placement& placement);

private:
    /// A plane's part of a row of samples, and the byte in the buffer's row that each of them reads.
    struct RowSpan {
        std::size_t first = 0;
        std::vector<std::size_t> offsets;
    };

    void find_spans(const ScreenContents& contents, std::span<const int> columns);
    void compose_row(const ScreenContents& contents, int screen_y);

    std::vector<RowSpan> spans_;
    std::vector<std::uint8_t> row_;
};

}  // namespace lcdfb::mirror
