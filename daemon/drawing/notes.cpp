#include "drawing/notes.hpp"

#include <fmt/format.h>

#include <sstream>

namespace lcdfb::daemon {

std::string to_text(const Notes& notes) {
    std::string text = fmt::format("layout {}\n{}", notes.layout, notes.presents ? "presents\n" : "");
    for (const auto& [row, column] : notes.marquees) {
        text += fmt::format("marquee {} {}\n", row, column);
    }
    for (const auto& [character, dots] : notes.glyphs) {
        text += fmt::format("glyph {} {}\n", static_cast<unsigned>(character), fmt::join(dots, " "));
    }
    return text;
}

Notes parse_notes(const std::string& text) {
    Notes notes;
    std::istringstream lines{text};
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words{line};
        std::string kind;
        words >> kind >> std::ws;
        unsigned key = 0;
        unsigned value = 0;
        if (kind == "layout") {
            std::getline(words, notes.layout);
        } else if (kind == "presents") {
            notes.presents = true;
        } else if (kind == "marquee" && words >> key >> value) {
            notes.marquees[static_cast<int>(key)] = static_cast<int>(value);
        } else if (kind == "glyph" && words >> key) {
            for (std::uint8_t& dots : notes.glyphs[key]) {
                dots = words >> value ? value : 0;
            }
        }
    }
    return notes;
}

}  // namespace lcdfb::daemon
