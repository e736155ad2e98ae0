#include "layers/coverage.hpp"

#include <array>

namespace lcdfb::daemon {

bool is_covered(Area area, std::span<const PlacedFrame> layers) {
    const auto cover = std::ranges::find_if(
        layers, [&](const PlacedFrame& layer) { return layer.opaque && !layer.area.within(area).empty(); });
    if (cover == layers.end()) {
        return area.empty();
    }
    const Area hidden = cover->area.within(area);
    const std::array around{Area{area.left, area.top, area.right, hidden.top},
                            Area{area.left, hidden.bottom, area.right, area.bottom},
                            Area{area.left, hidden.top, hidden.left, hidden.bottom},
                            Area{hidden.right, hidden.top, area.right, hidden.bottom}};
    return std::ranges::all_of(around, [&](const Area& rest) {
        return is_covered(rest, {cover + 1, layers.end()});
    });
}

bool is_cell_covered(int column, int row, std::span<const PlacedFrame> layers) {
    return std::ranges::any_of(layers, [&](const PlacedFrame& layer) {
        const Area& area = layer.area;
        const std::u32string& cells = std::get<chip::TextFrame>(*layer.frame).cells;
        return area.contains(column, row) &&
               (layer.opaque ||
                cells[(row - area.top) * (area.right - area.left) + column - area.left] != U' ');
    });
}

}  // namespace lcdfb::daemon
