#include "draw/placement.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>

namespace lcdfb::draw {
namespace {

/// A placement along one axis, counted from the crop's corner.
struct AxisPlacement {
    double source_start = 0;
    double source_length = 0;
    int target_start = 0;
    int target_length = 0;
};

AxisPlacement place_axis(int length, double scale, int room, bool centred, Edges edges) {
    const bool snaps = edges == Edges::between_pixels;
    // Whole pixels are counted exactly: a half goes up even if the scale's rounding left it a little short.
    const auto rounded = [=](double value) {
        return std::max(1, static_cast<int>(std::lround(value + (snaps ? 1e-9 : 0))));
    };
    if (length * scale <= room) {
        const int count = rounded(length * scale);
        return {0, 1.0 * length, centred ? (room - count) / 2 : 0, count};
    }
    const double visible = snaps ? rounded(room / scale) : room / scale;
    const double start = centred ? (length - visible) / 2 : 0;
    return {snaps ? std::floor(start) : start, visible, 0, room};
}

}  // namespace

double Placement::reduction() const {
    return std::min(source.width / target.width, source.height / target.height);
}

std::optional<Placement> place(Size source, const std::optional<Rect>& crop, Scaling scaling, Size glass,
                               Edges edges) {
    const Rect area = crop.value_or(Rect{0, 0, source.width, source.height});
    const int width = std::min(area.width, source.width - area.x);
    const int height = std::min(area.height, source.height - area.y);
    if (width < 1 || height < 1) {
        return std::nullopt;
    }
    double across = 1.0 * glass.width / width;
    double down = 1.0 * glass.height / height;
    if (scaling == Scaling::fit) {
        across = down = std::min(across, down);
    } else if (scaling == Scaling::fill) {
        across = down = std::max(across, down);
    } else if (scaling != Scaling::stretch) {
        across = down = 1;
    }
    const bool centred = scaling != Scaling::top_left;
    const AxisPlacement x = place_axis(width, across, glass.width, centred, edges);
    const AxisPlacement y = place_axis(height, down, glass.height, centred, edges);
    return Placement{{area.x + x.source_start, area.y + y.source_start, x.source_length, y.source_length},
                     {x.target_start, y.target_start, x.target_length, y.target_length}};
}

std::optional<Rect> parse_crop(std::string_view text, int largest) {
    constexpr std::string_view separators = "x++";
    std::array<int, 4> numbers{};
    const char* next = text.data();
    const char* end = text.data() + text.size();
    for (std::size_t index = 0; index < numbers.size() && !(index == 2 && next == end); ++index) {
        if (index > 0 &&
            (next == end || std::tolower(static_cast<unsigned char>(*next++)) != separators[index - 1])) {
            return std::nullopt;
        }
        unsigned number = 0;
        const auto result = std::from_chars(next, end, number);
        if (result.ec != std::errc{} || number > static_cast<unsigned>(largest)) {
            return std::nullopt;
        }
        numbers[index] = static_cast<int>(number);
        next = result.ptr;
    }
    if (next != end || numbers[0] == 0 || numbers[1] == 0) {
        return std::nullopt;
    }
    return Rect{numbers[2], numbers[3], numbers[0], numbers[1]};
}

}  // namespace lcdfb::draw
