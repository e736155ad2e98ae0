#include "chip/page/row_map.hpp"

#include <algorithm>
#include <cstring>

namespace lcdfb::chip::page {

RowMap::RowMap(const PageSpec& spec)
    : wired_(spec.duty.lines),
      by_common_{spec.glass.width, spec.duty.lines},
      icons_{spec.glass.width, spec.glass.height > spec.duty.lines ? 1 : 0} {
    const Glass& glass = spec.glass;
    const int rows = glass.height - icons_.height();
    for (int y = 0; y < rows; ++y) {
        commons_.push_back((glass.common_offset + (glass.mirror_y ? rows - 1 - y : y)) % spec.duty.lines);
        wired_[commons_.back()] = 1;
    }
    for (int common = 0; common < spec.duty.lines; ++common) {
        for (int x = 0; x < glass.width; ++x) {
            by_common_.set(x, common, !is_wired(common) && x * x % 11 < 4);
        }
    }
    aligned_start_ = (8 - (commons_.front() + (glass.mirror_y ? 1 : 0)) % 8) % 8;
}

void RowMap::load(const pixel::Bitmap& picture) {
    const std::size_t stride = picture.stride();
    const int rows = static_cast<int>(commons_.size());
    for (int y = 0; y < rows;) {
        const int first = y++;
        while (y < rows && commons_[y] == commons_[y - 1] + 1) {
            ++y;
        }
        std::memcpy(by_common_.row(commons_[first]).data(), picture.row(first).data(), (y - first) * stride);
    }
    if (icons_.height() > 0) {
        std::ranges::copy(picture.row(rows), icons_.row(0).begin());
    }
}

}  // namespace lcdfb::chip::page
