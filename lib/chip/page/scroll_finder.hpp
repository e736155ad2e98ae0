#pragma once

#include <optional>

#include "pixel/pages.hpp"

namespace lcdfb::chip::page {

/// Names start lines at which more of a new picture is in the RAM already than at the present one.
class ScrollFinder {
public:
    /// Whole rows find most scrolling. Their middle finds it beside a fixed side bar or a scroll bar too.
    enum class SearchArea { whole_rows, middle };

    /// For a RAM of `ram_lines` rows, of which `lines` are shown.
    ScrollFinder(int ram_lines, int lines);

    /// The likeliest start line, if any is better than `start`. Row n of `picture` is COM n's.
    std::optional<int> best_start_line(SearchArea area, const pixel::Bitmap& ram,
                                       const pixel::Bitmap& picture, int start);

private:
    pixel::ScrollSearch search_;
    pixel::Bitmap ram_middle_;
    pixel::Bitmap picture_middle_;
};

}  // namespace lcdfb::chip::page
