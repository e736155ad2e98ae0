#pragma once

#include <set>
#include <string>

#include "draw/text/layout.hpp"

namespace lcdfb::lcdctl {

/// Words the warnings about characters that a font lacks. Each character is named once.
class MissingCharacters {
public:
    /// What draws the text, which decides the cure.
    enum class Source { named_font, font_file, built_in_or_installed, built_in_font, daemon };

    /// Empty if there is nothing new to say. `name` is that of the font file.
    std::string warning(const draw::TextLines& lines, draw::Font& font, Source source,
                        const std::string& name = "");

private:
    std::set<char32_t> named_;
    int warnings_ = 0;
};

}  // namespace lcdfb::lcdctl
