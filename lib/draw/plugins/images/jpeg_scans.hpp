#pragma once

#include <vector>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// Real progressive files have about ten scans, and each costs a pass over the whole image.
inline constexpr int most_jpeg_scans = 100;

/// One pass over the image, with some coefficients of some components.
struct JpegScan {
    /// From its marker to the next.
    ByteSpan bytes;
    std::vector<int> component_ids;
    int first_coefficient = 0;
    int last_coefficient = 0;
    bool has_lowest_bit = false;

    bool has_component(int id) const;
};

/// A JPEG's scans, found without decoding them.
struct JpegScans {
    /// Throws ImageError if there are too many.
    explicit JpegScans(ByteSpan file);

    /// Whether the scans that bring all of a component have at least begun.
    bool cover(int component_id, bool progressive) const;

    std::vector<JpegScan> scans;
    bool has_end_marker = false;
};

}  // namespace lcdfb::draw
