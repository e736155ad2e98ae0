#include "missing_characters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "pixel/text.hpp"

namespace lcdfb::lcdctl {
namespace {

constexpr std::size_t most_named_characters = 16;
/// A followed log must not be answered with a flood.
constexpr int most_font_warnings = 10;

struct FontPackage {
    char32_t first;
    char32_t last;
    const char* name;
};

/// The first range that holds a character counts.
constexpr std::array font_packages{
    FontPackage{0x0000, 0x06FF, "fonts-dejavu-core"},
    FontPackage{0x0900, 0x097F, "fonts-freefont-ttf"},
    FontPackage{0x0E00, 0x0E7F, "fonts-freefont-ttf"},
    FontPackage{0x1E00, 0x22FF, "fonts-dejavu-core"},
    FontPackage{0x2300, 0x2BFF, "fonts-symbola"},
    FontPackage{0x3000, 0x30FF, "fonts-wqy-microhei"},
    FontPackage{0x4E00, 0x9FFF, "fonts-wqy-microhei"},
    FontPackage{0xAC00, 0xD7A3, "fonts-wqy-microhei"},
    FontPackage{0x2E80, 0x4DBF, "fonts-noto-cjk"},
    FontPackage{0xF900, 0xFAFF, "fonts-noto-cjk"},
    FontPackage{0xFF00, 0xFFEF, "fonts-wqy-microhei"},
    FontPackage{0x1F000, 0x1FAFF, "fonts-symbola"},
    FontPackage{0x20000, 0x3FFFF, "fonts-hanazono"},
    FontPackage{0xE000, 0xF8FF, "a font that defines them"},
    FontPackage{0x0000, 0x10FFFF, "fonts-noto-core"},
};

std::string packages_for(std::u32string_view characters) {
    std::string names;
    for (const char32_t character : characters) {
        const auto* package = std::find_if(font_packages.begin(), font_packages.end() - 1, [=](auto& one) {
            return character >= one.first && character <= one.last;
        });
        if (names.find(package->name) == std::string::npos) {
            names += (names.empty() ? "" : " and ") + std::string{package->name};
        }
    }
    return names;
}

std::string listed_characters(std::u32string_view characters) {
    std::string list;
    for (const char32_t character : characters.substr(0, most_named_characters)) {
        list += (list.empty() ? "" : " ") + pixel::to_utf8({&character, 1});
    }
    const std::size_t more = characters.size() - std::min(characters.size(), most_named_characters);
    return more == 0 ? fmt::format("\"{}\"", list) : fmt::format("\"{}\" and {} more", list, more);
}

/// The built-in font draws these without their accents.
bool has_plain_stand_in(char32_t character) {
    const bool is_latin = character < 0x0250 || (character >= 0x1E00 && character <= 0x1EFF);
    return is_latin && pixel::plain_letter(character) != U'?';
}

}  // namespace

std::string MissingCharacters::warning(const draw::TextLines& lines, draw::Font& font, Source source,
                                       const std::string& name) {
    if (warnings_ >= most_font_warnings) {
        return "";
    }
    const bool is_built_in = source != Source::named_font && source != Source::font_file;
    std::u32string missing;
    for (const std::u32string& line : lines) {
        for (const char32_t character : line) {
            if (!font.has(character) && !(is_built_in && has_plain_stand_in(character)) &&
                named_.insert(character).second) {
                missing += character;
            }
        }
    }
    if (missing.empty()) {
        return "";
    }
    ++warnings_;
    const std::string list = listed_characters(missing);
    if (!draw::reads_fonts()) {
        return fmt::format(
            "the built-in font lacks {}, and this lcdctl was built without fonts; build with "
            "-Dfonts=enabled",
            list);
    }
    switch (source) {
        case Source::named_font:
        case Source::built_in_or_installed:
            return fmt::format("no installed font has {}; install {}", list, packages_for(missing));
        case Source::font_file:
            return fmt::format("the font {} lacks {}; give another with --font", name, list);
        case Source::built_in_font:
            return fmt::format("the built-in font lacks {}; give another with --font, such as one from {}",
                               list, packages_for(missing));
        case Source::daemon:
            break;
    }
    return fmt::format(
        "the built-in font, in which the daemon draws --column and --marquee, lacks {}; give "
        "--font, such as one from {}, and leave out --column",
        list, packages_for(missing));
}

}  // namespace lcdfb::lcdctl
