#include "chip/page/scroll_finder.hpp"

#include <algorithm>
#include <cstring>

namespace lcdfb::chip::page {
namespace {

constexpr int middle_bytes = 4;

void copy_middle(const pixel::Bitmap& whole, pixel::Bitmap& middle) {
    const std::size_t stride = whole.stride();
    const std::uint8_t* from = whole.bytes().data() + (stride - middle_bytes) / 2;
    std::uint8_t* to = middle.bytes().data();
    for (int rows = whole.height(); rows > 0; --rows, from += stride, to += middle_bytes) {
        std::memcpy(to, from, middle_bytes);
    }
}

}  // namespace

ScrollFinder::ScrollFinder(int ram_lines, int lines)
    : search_{ram_lines},
      ram_middle_{8 * middle_bytes, ram_lines},
      picture_middle_{8 * middle_bytes, lines} {}

std::optional<int> ScrollFinder::best_start_line(SearchArea area, const pixel::Bitmap& ram,
                                                 const pixel::Bitmap& picture, int start) {
    if (area == SearchArea::middle) {
        if (ram.stride() <= middle_bytes) {
            return std::nullopt;
        }
        copy_middle(ram, ram_middle_);
        copy_middle(picture, picture_middle_);
    }
    const auto scores = area == SearchArea::middle ? search_.scores(ram_middle_, picture_middle_)
                                                   : search_.scores(ram, picture);
    std::uint32_t highest = 0;
    for (const std::uint32_t score : scores) {
        highest = std::max(highest, score);
    }
    if (highest == scores[start]) {
        return std::nullopt;
    }
    // Among equals the shortest move wins, which keeps a periodic picture from jumping about.
    const int lines = ram.height();
    for (int distance = 1;; ++distance) {
        for (const int line : {(start + distance) % lines, (start + lines - distance) % lines}) {
            if (scores[line] == highest) {
                return line;
            }
        }
    }
}

}  // namespace lcdfb::chip::page
