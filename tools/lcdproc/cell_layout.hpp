#pragma once

#include <optional>
#include <string_view>

#include "draw/geometry.hpp"
#include "screen.hpp"

namespace lcdfb::lcdproc {

/// The options --size and --scale.
struct CellOptions {
    /// In columns and rows.
    std::optional<draw::Size> size;
    std::optional<int> scale;
};

/// The cells that clients get, and where they are on the display.
struct CellLayout {
    CellGeometry geometry;
    /// The pixels of a cell on a graphic display.
    draw::Size cell;
    /// The margins: pixels on a graphic display, and cells on a character display.
    int left = 0;
    int top = 0;

    bool operator==(const CellLayout&) const = default;
};

/// Reads COLUMNSxROWS, such as "20x4". Neither may be 0.
std::optional<draw::Size> parse_size(std::string_view text);

/// Both throw client::Error of the kind `invalid` if the size does not fit.
CellLayout graphic_layout(draw::Size pixels, const CellOptions& options = {});
CellLayout character_layout(const CellGeometry& display, const CellOptions& options);

}  // namespace lcdfb::lcdproc
