#include "config/page/keys.hpp"

namespace lcdfb::config {
namespace {

// Worked out from other drivers' bus traffic. The wiring is the user's.
constexpr Preset presets[] = {
    {"tg12864r", R"(chip = "st7565"
        width = 128
        height = 64
        duty = 65
        segment_offset = 1
        common_offset = 32
        mirror_y = true
        bias = "1/7"
        resistor_ratio = 7
        contrast = 9)"},
    {"lm6059", R"(chip = "st7565"
        width = 128
        height = 64
        duty = 65
        segment_offset = 1
        common_offset = 32
        mirror_y = true
        bias = "1/7"
        resistor_ratio = 7
        contrast = 24)"},
    {"ea-dogm128", R"(chip = "st7565"
        width = 128
        height = 64
        duty = 65
        segment_offset = 4
        mirror_x = true
        bias = "1/9"
        resistor_ratio = 7
        contrast = 24)"},
    {"erc12864", R"(chip = "st7565"
        width = 128
        height = 64
        duty = 65
        mirror_y = true
        bias = "1/9"
        resistor_ratio = 7
        contrast = 5)"},
    {"nhd-c12864", R"(chip = "st7565"
        width = 128
        height = 64
        duty = 65
        mirror_x = true
        bias = "1/9"
        resistor_ratio = 5
        contrast = 42)"},
    {"nhd-c12832", R"(chip = "st7565"
        width = 128
        height = 32
        duty = 33
        mirror_x = true
        bias = "1/6"
        resistor_ratio = 3
        contrast = 10)"},
    {"sed1530-100x32", R"(chip = "sed1530"
        width = 100
        height = 32
        mirror_y = true
        bias = "1/6"
        contrast = 20)"},
    {"sed1520-122x32", R"(chip = "sed1520"
        width = 122
        height = 32)"},
    {"sed1521-160x32", R"(chip = "sed1520"
        width = 160
        height = 32
        chip_widths = [80, 80])"},
};

}  // namespace

std::span<const Preset> page_presets() {
    return presets;
}

}  // namespace lcdfb::config
