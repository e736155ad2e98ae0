#include <fmt/core.h>

#include <string>
#include <vector>

#include "config/page/keys.hpp"

namespace lcdfb::config::page {
namespace {

// A module with an ST7565 or a close relative, 128 pixels wide.
struct St7565Preset {
    const char* name;
    int height;
    int segment_offset;
    int common_offset;
    const char* mirrored;
    const char* bias;
    int resistor_ratio;
    int contrast;
};

// Worked out from other drivers' bus traffic. The wiring is the user's.
constexpr St7565Preset st7565_modules[] = {
    {"tg12864r", 64, 1, 32, "y", "1/7", 7, 9},    //
    {"lm6059", 64, 1, 32, "y", "1/7", 7, 24},     //
    {"ea-dogm128", 64, 4, 0, "x", "1/9", 7, 24},  //
    {"erc12864", 64, 0, 0, "y", "1/9", 7, 5},     //
    {"nhd-c12864", 64, 0, 0, "x", "1/9", 5, 42},  //
    {"nhd-c12832", 32, 0, 0, "x", "1/6", 3, 10},
};

constexpr Preset other_modules[] = {
    {"sed1530-100x32",
     "chip = 'sed1530'\nwidth = 100\nheight = 32\nmirror_y = true\nbias = '1/6'\ncontrast = 20"},
    {"sed1520-122x32", "chip = 'sed1520'\nwidth = 122\nheight = 32"},
    {"sed1521-160x32", "chip = 'sed1520'\nwidth = 160\nheight = 32\nchip_widths = [80, 80]"},
};

struct PresetList {
    PresetList() {
        // The presets point into these strings, so they must never move.
        keys.reserve(std::size(st7565_modules));
        for (const St7565Preset& row : st7565_modules) {
            keys.push_back(
                fmt::format("chip = 'st7565'\nwidth = 128\nheight = {}\nduty = {}\nsegment_offset = "
                            "{}\ncommon_offset = {}\n"
                            "mirror_{} = true\nbias = '{}'\nresistor_ratio = {}\ncontrast = {}",
                            row.height, row.height + 1, row.segment_offset, row.common_offset, row.mirrored,
                            row.bias, row.resistor_ratio, row.contrast));
            all.push_back({row.name, keys.back()});
        }
        all.insert(all.end(), std::begin(other_modules), std::end(other_modules));
    }

    std::vector<std::string> keys;
    std::vector<Preset> all;
};

}  // namespace

std::span<const Preset> presets() {
    static const PresetList list;
    return list.all;
}

}  // namespace lcdfb::config::page
