#pragma once

#include <fontconfig/fontconfig.h>

#include <string>
#include <vector>

#include "draw/plugins/library_pointer.hpp"
#include "draw/text/font.hpp"

namespace lcdfb::draw {

struct FontFile {
    std::string path;
    int index = 0;
    /// Null for a file that the user named.
    LibraryPointer<FcCharSet, FcCharSetDestroy> characters;
};

/// The best match first, then the fonts that have characters which those before them lack.
std::vector<FontFile> find_fonts(const std::string& name, const WarningHandler& warn);

}  // namespace lcdfb::draw
