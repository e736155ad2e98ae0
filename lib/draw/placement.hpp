#pragma once

#include <optional>
#include <string_view>

#include "draw/geometry.hpp"

// Which part of an image or a screen goes where on the glass.
namespace lcdfb::draw {

enum class Scaling {
    fit,       ///< All of the source, with blank glass beside it.
    fill,      ///< All of the glass; what overhangs is cut.
    stretch,   ///< All of both, out of proportion.
    centre,    ///< Pixel for pixel, centred.
    top_left,  ///< Pixel for pixel, from the top left corner.
};

/// Where the source may be cut.
enum class Edges { anywhere, between_pixels };

/// A rectangle whose edges may run through pixels.
struct FractionalRect {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;

    bool operator==(const FractionalRect&) const = default;
};

struct Placement {
    FractionalRect source;
    /// It lies within the glass, and has at least one pixel.
    Rect target;

    /// Whether either side gets smaller.
    bool shrinks() const { return source.width > target.width || source.height > target.height; }
    /// By how much both sides get smaller, at least.
    double reduction() const;

    bool operator==(const Placement&) const = default;
};

/// A crop is cut to the source. There is no placement if it lies wholly outside.
std::optional<Placement> place(Size source, const std::optional<Rect>& crop, Scaling scaling, Size glass,
                               Edges edges);

/// Reads "WxH" or "WxH+X+Y", with numbers up to `largest`.
std::optional<Rect> parse_crop(std::string_view text, int largest);

}  // namespace lcdfb::draw
