#pragma once

#include <vector>

#include "draw/formats/reader.hpp"

namespace lcdfb::draw {

/// The size at which to keep an image while it is decoded. It is smaller than `stored` only for a large image
/// that the glass will show much smaller still.
Size working_size(Size stored, Orientation orientation, const ReadOptions& options);

/// Makes a DecodedImage of a decoder's rows. It averages them down to working_size() as they come, so that a
/// large image is never in memory as a whole.
class RowCollector {
public:
    /// Throws ImageError if the image would take too much memory.
    RowCollector(Size stored, const ReadOptions& options, Orientation orientation = Orientation::upright);

    /// Takes every `step`th pixel of row `y` from `left` on. Give each pixel once, in any order.
    void add(int y, ByteSpan shades, int left = 0, int step = 1);
    DecodedImage finish();

private:
    Size stored_;
    Orientation orientation_;
    Image image_;
    /// For each stored column, the one of `image_` that it goes into. Empty if nothing is reduced.
    std::vector<int> columns_;
    std::vector<std::uint32_t> sums_;
};

}  // namespace lcdfb::draw
