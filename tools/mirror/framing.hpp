#pragma once

#include <optional>
#include <string_view>

#include "mirror/screen_contents.hpp"

namespace lcdfb::mirror {

enum class Scale {
    fit,      ///< All of it, in proportion and centred.
    fill,     ///< Over the whole glass and in proportion; the edges are cut.
    stretch,  ///< All of it, over the whole glass.
    none,     ///< Pixel for pixel from the top left.
};

/// What the user wants to see.
struct Framing {
    std::optional<Rect> crop;
    Scale scale = Scale::fit;
};

/// This part of the screen goes to that part of the glass.
struct Placement {
    Rect source;
    Rect target;

    bool shrinks() const { return source.width > target.width || source.height > target.height; }
    bool operator==(const Placement&) const = default;
};

/// Reads "WxH" or "WxH+X+Y".
std::optional<Rect> parse_crop(std::string_view text);

/// Throws io::DeviceError where the crop misses the screen.
Placement place(const Framing& framing, const ScreenContents& contents, int glass_width, int glass_height);

}  // namespace lcdfb::mirror
