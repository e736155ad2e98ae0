#pragma once

#include <map>
#include <string>
#include <string_view>

#include "drawing/text_rows.hpp"
#include "pixel/font.hpp"

namespace lcdfb::daemon {

struct KeptMarquee {
    /// From which its row scrolls.
    int column = 0;
    MarqueePace pace{};

    bool operator==(const KeptMarquee&) const = default;
};

/// What belongs to a picture but has no place in its files. It lies beside them, to outlast a restart with
/// them.
struct CanvasMetadata {
    /// The framebuffer that the picture was drawn for, such as "128x64 mono".
    std::string layout;
    /// The display waited for `present`, so a copy of what was last presented is up to date.
    bool presents = false;
    /// Something has been drawn, if only a blank.
    bool drawn = false;
    /// By row.
    std::map<int, KeptMarquee> marquees;
    std::map<char32_t, pixel::Dots> glyphs;

    bool operator==(const CanvasMetadata&) const = default;
};

std::string to_text(const CanvasMetadata& metadata);

/// Passes over what it doesn't understand.
CanvasMetadata parse_metadata(const std::string& text);

}  // namespace lcdfb::daemon
