#pragma once

#include <memory>
#include <string>

#include "draw/text/font.hpp"

namespace lcdfb::draw {

/// The fonts that need FreeType and fontconfig. Use them through text/font.hpp.
struct FontPlugin {
    static constexpr const char* file_name = "lcdfb-fonts.so";

    /// Gives null if no font is installed.
    std::unique_ptr<Font> (*open_font)(const std::string& name, bool smooth, const WarningHandler& warn);
};

}  // namespace lcdfb::draw
