#include "mirror/framing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "io/error.hpp"

namespace lcdfb::mirror {
namespace {

Rect cropped(const Framing& framing, const ScreenContents& contents) {
    Rect area = framing.crop.value_or(Rect{.width = contents.width, .height = contents.height});
    area.width = std::min(area.width, contents.width - area.x);
    area.height = std::min(area.height, contents.height - area.y);
    if (area.width <= 0 || area.height <= 0) {
        throw io::DeviceError{
            fmt::format("the crop starts at {},{}, outside the {}x{} screen; correct --crop", area.x, area.y,
                        contents.width, contents.height)};
    }
    return area;
}

// The largest rectangle with the proportions of `shape`, in the middle of `room`.
Rect centred(const Rect& shape, const Rect& room) {
    const auto scaled = [](std::int64_t side, int to, int from) {
        return static_cast<int>(std::clamp<std::int64_t>((side * to + from / 2) / from, 1, 1 << 30));
    };
    const int width = std::min(room.width, scaled(shape.width, room.height, shape.height));
    const int height = std::min(room.height, scaled(shape.height, room.width, shape.width));
    return {room.x + (room.width - width) / 2, room.y + (room.height - height) / 2, width, height};
}

}  // namespace

std::optional<Rect> parse_crop(std::string_view text) {
    constexpr std::string_view separators = "x++";
    std::array<std::uint16_t, 4> numbers{};
    const char* next = text.data();
    const char* end = text.data() + text.size();
    for (std::size_t index = 0; index < numbers.size() && !(index == 2 && next == end); ++index) {
        if (index > 0 &&
            (next == end || std::tolower(static_cast<unsigned char>(*next++)) != separators[index - 1])) {
            return std::nullopt;
        }
        const auto result = std::from_chars(next, end, numbers[index]);
        if (result.ec != std::errc{}) {
            return std::nullopt;
        }
        next = result.ptr;
    }
    if (next != end || numbers[0] == 0 || numbers[1] == 0) {
        return std::nullopt;
    }
    return Rect{numbers[2], numbers[3], numbers[0], numbers[1]};
}

Placement place(const Framing& framing, const ScreenContents& contents, int glass_width, int glass_height) {
    const Rect area = cropped(framing, contents);
    const Rect glass{.width = glass_width, .height = glass_height};
    switch (framing.scale) {
        case Scale::fit:
            return {area, centred(area, glass)};
        case Scale::fill:
            return {centred(glass, area), glass};
        case Scale::stretch:
            return {area, glass};
        case Scale::none:
            break;
    }
    const int width = std::min(area.width, glass.width);
    const int height = std::min(area.height, glass.height);
    return {{area.x, area.y, width, height}, {0, 0, width, height}};
}

}  // namespace lcdfb::mirror
