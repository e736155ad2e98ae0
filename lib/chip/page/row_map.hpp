#pragma once

#include <vector>

#include "chip/page/spec.hpp"
#include "pixel/bitmap.hpp"

namespace lcdfb::chip::page {

/// A picture's rows in the order of the COM outputs that drive them.
class RowMap {
public:
    explicit RowMap(const PageSpec& spec);

    /// Takes a picture of the glass's size.
    void load(const pixel::Bitmap& picture);

    /// Row n is COM n's. Outputs that are not wired have a filler, which pictures are unlikely to match.
    const pixel::Bitmap& by_common() const { return by_common_; }
    bool is_wired(int common) const { return common < by_common_.height() && wired_[common] != 0; }
    /// No rows where the glass has no icon row.
    const pixel::Bitmap& icons() const { return icons_; }
    /// The lowest start line at which the glass's top eight rows are one page.
    int aligned_start() const { return aligned_start_; }

private:
    /// The COM output of each row of the picture.
    std::vector<int> commons_;
    std::vector<std::uint8_t> wired_;
    pixel::Bitmap by_common_;
    pixel::Bitmap icons_;
    int aligned_start_;
};

}  // namespace lcdfb::chip::page
