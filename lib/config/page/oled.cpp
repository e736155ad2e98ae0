#include "config/page/oled.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/spelling.hpp"

namespace lcdfb::config::page {
namespace {

// Worked out from other drivers' start-up bytes. Each chip's first row is its commonest module.
constexpr UsualOled oled_modules[] = {
    {"ssd1306", 128, 64, 0, 0, true, 207, ""},
    {"ssd1306", 128, 32, 0, 0, false, 143, ""},
    {"ssd1306", 96, 16, 32, 0, false, 175, "0xDB, 0x20"},
    {"ssd1306", 72, 40, 28, 0, true, 175, "0xD9, 0x22, 0xDB, 0x20, 0xAD, 0x30"},
    {"ssd1306", 64, 48, 32, 0, true, 207, "0xD9, 0x22, 0xDB, 0x00"},
    {"ssd1306", 64, 32, 32, 0, true, 207, "0xD9, 0x22, 0xDB, 0x00"},
    {"ssd1315", 128, 64, 0, 0, true, 127, ""},
    {"ssd1309", 128, 64, 0, 0, true, 111, ""},
    {"sh1106", 128, 64, 2, 0, true, 207, ""},
    {"sh1106", 72, 40, 30, 12, true, 128, "0xD5, 0x80, 0xDB, 0x28, 0x33"},
    {"sh1106", 64, 32, 36, 0, true, 128, "0xD5, 0x80, 0xDB, 0x28, 0x33"},
};

// A size that the chip has no row for is wired like an SSD1306's of that size, or else lies in the middle.
UsualOled find_usual_oled(const chip::ChipType& chip, int width, int height) {
    const int segments = std::get<chip::page::PageFacts>(chip.facts).segments;
    UsualOled guess{.segment_offset = std::max((segments - width) / 2, 0), .alternating = height > 32};
    for (const UsualOled& known : oled_modules) {
        const bool same_size = known.width == width && known.height == height;
        if (known.chip == chip.name && same_size) {
            return known;
        }
        if (known.chip == chip.name && guess.contrast == 0) {
            guess.contrast = known.contrast;
        } else if (known.chip == oled_modules[0].chip && same_size) {
            guess.segment_offset = known.segment_offset + (segments - oled_modules[0].width) / 2;
            guess.alternating = known.alternating;
        }
    }
    return guess;
}

}  // namespace

std::span<const UsualOled> usual_oleds() {
    return oled_modules;
}

int add_usual_oled_keys(DisplayKeys& keys) {
    // A size that is wrong is refused later, with its range.
    const auto size = [&](const char* key, int usual) {
        return static_cast<int>(std::clamp<long long>(
            parse_integer(keys.section.text(key).value_or("")).value_or(usual), 1, 999));
    };
    const UsualOled usual = find_usual_oled(keys.chip, size("width", keys.chip.usual_module.width),
                                            size("height", keys.chip.usual_module.height));
    keys.section.add_defaults(fmt::format(
        "segment_offset = {}\ncommon_offset = {}\nmirror_x = true\nmirror_y = true\ncom_pins = '{}'\n"
        "init_commands = [{}]",
        usual.segment_offset, usual.common_offset, usual.alternating ? "alternating" : "sequential",
        usual.init_commands));
    return usual.contrast;
}

}  // namespace lcdfb::config::page
