#include "cell_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "client/error.hpp"
#include "pixel/font.hpp"

namespace lcdfb::lcdproc {
namespace {

std::optional<int> parse_side(std::string_view text) {
    int side = 0;
    const char* end = text.data() + text.size();
    const auto parsed = std::from_chars(text.data(), end, side);
    return parsed.ec == std::errc{} && parsed.ptr == end && side > 0 ? std::optional{side} : std::nullopt;
}

void check_fit(draw::Size wanted, draw::Size most, const std::string& display, const char* cure) {
    if (wanted.width > most.width || wanted.height > most.height) {
        throw client::Error{client::ErrorKind::invalid,
                            fmt::format("--size {}x{} does not fit {}, which holds at most {}x{}; {}",
                                        wanted.width, wanted.height, display, most.width, most.height, cure)};
    }
}

}  // namespace

std::optional<draw::Size> parse_size(std::string_view text) {
    const std::size_t cross = text.find_first_of("xX");
    if (cross == std::string_view::npos) {
        return std::nullopt;
    }
    const std::optional<int> columns = parse_side(text.substr(0, cross));
    const std::optional<int> rows = parse_side(text.substr(cross + 1));
    return columns && rows ? std::optional{draw::Size{*columns, *rows}} : std::nullopt;
}

CellLayout graphic_layout(draw::Size pixels, const CellOptions& options) {
    const int scale = options.scale.value_or(1);
    const draw::Size letter{pixel::font_width * scale, pixel::font_height * scale};
    const draw::Size most{pixels.width / letter.width, pixels.height / letter.height};
    if (!options.size) {
        return {{std::max(most.width, 1), std::max(most.height, 1), pixel::font_width, pixel::font_height},
                letter};
    }
    const auto [columns, rows] = *options.size;
    check_fit(*options.size, most,
              fmt::format("a display of {}x{} pixels with cells of {}x{}", pixels.width, pixels.height,
                          letter.width, letter.height),
              scale > 1 ? "give a smaller size, or leave out --scale" : "give a smaller size");
    const draw::Size cell = options.scale ? letter : draw::Size{pixels.width / columns, pixels.height / rows};
    return {.geometry = {columns, rows, cell.width, cell.height, true},
            .cell = cell,
            .left = (pixels.width - columns * cell.width) / 2,
            .top = (pixels.height - rows * cell.height) / 2};
}

CellLayout character_layout(const CellGeometry& display, const CellOptions& options) {
    const draw::Size whole{display.columns, display.rows};
    const draw::Size used = options.size.value_or(whole);
    check_fit(used, whole, "this character display", "give a smaller size, or leave out --size");
    return {.geometry = {used.width, used.height, display.cell_width, display.cell_height},
            .cell = {},
            .left = (whole.width - used.width) / 2,
            .top = (whole.height - used.height) / 2};
}

}  // namespace lcdfb::lcdproc
