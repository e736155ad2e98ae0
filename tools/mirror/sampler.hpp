#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mirror/framing.hpp"
#include "mirror/scene.hpp"

namespace lcdfb::mirror {

/// Scales a scene to grey. It reads at most 4x4 of the screen's pixels for each of the panel's, since scanout
/// memory is often uncached; so the work follows the panel's size, not the screen's.
class Sampler {
public:
    /// Returns the luminance of the placement's target, row by row. It is good until the next call.
    std::span<const std::uint8_t> sample(const Scene& scene, const Placement& placement);

private:
    /// A layer's part of a row of samples, and the byte in the buffer's row that each of them reads.
    struct Span {
        std::size_t first = 0;
        std::vector<std::size_t> offsets;
    };

    void find_spans(const Scene& scene, const Placement& placement);
    void compose_row(const Scene& scene, int screen_y);

    std::vector<Span> spans_;
    std::vector<std::uint8_t> row_;
    std::vector<unsigned> sums_;
    std::vector<std::uint8_t> gray_;
};

}  // namespace lcdfb::mirror
