#include <fmt/core.h>

#include <deque>
#include <string>
#include <vector>

#include "config/page/keys.hpp"
#include "config/page/oled.hpp"

namespace lcdfb::config::page {
namespace {

// A module with one of the NT7502's relatives.
struct LcdPreset {
    const char* name;
    const char* chip;
    int width;
    int height;
    int segment_offset;
    int common_offset;
    std::string_view mirrored;
    const char* bias;
    int resistor_ratio;
    int contrast;
    const char* more_keys = "";
};

// Worked out from other drivers' bus traffic. The wiring is the user's.
constexpr LcdPreset lcd_modules[] = {
    {"tg12864r", "st7565", 128, 64, 1, 32, "y", "1/7", 7, 9},
    {"lm6059", "st7565", 128, 64, 1, 32, "y", "1/7", 7, 24},
    {"ea-dogm128", "st7565", 128, 64, 4, 0, "x", "1/9", 7, 24},
    {"erc12864", "st7565", 128, 64, 0, 0, "y", "1/9", 7, 5},
    {"nhd-c12864", "st7565", 128, 64, 0, 0, "x", "1/9", 5, 42},
    {"nhd-c12832", "st7565", 128, 32, 0, 0, "x", "1/6", 3, 10},
    {"ea-dogm132", "st7565", 132, 32, 0, 0, "x", "1/6", 3, 31},
    {"64128n", "st7565", 128, 64, 0, 0, "x", "1/9", 4, 30},
    {"jlx12864-st7565", "st7565", 128, 64, 0, 0, "x", "1/9", 5, 42},
    {"lm6063", "st7565", 128, 64, 4, 0, "x", "1/9", 7, 12},
    {"lx12864", "st7565", 128, 64, 1, 32, "y", "1/9", 7, 8},
    {"zolen", "st7565", 128, 64, 4, 0, "xy", "1/9", 7, 7},
    {"erc12864-alt", "st7565", 128, 64, 0, 0, "y", "1/7", 7, 24},
    {"ks0713", "st7565", 128, 64, 1, 0, "", "1/7", 6, 16},
    {"jlx12864-st7567", "st7567", 128, 64, 0, 0, "x", "1/7", 3, 10},
    {"erc12864-st7567", "st7567", 128, 64, 0, 0, "x", "1/7", 6, 39},
    {"os12864", "st7567", 128, 64, 0, 0, "x", "1/7", 6, 12},
    {"enh-dg128064i", "st7567", 128, 64, 0, 0, "x", "1/9", 3, 50},
    {"lw12832", "st7567", 128, 32, 0, 0, "x", "1/5", 3, 10},
    {"st7567s-i2c", "st7567", 128, 64, 0, 0, "y", "1/9", 5, 32, "bus = 'i2c'"},
    {"ea-dogs102", "uc1701", 102, 64, 30, 0, "x", "1/9", 7, 14},
    {"mini12864", "uc1701", 128, 64, 0, 0, "y", "1/9", 3, 39},
};

constexpr Preset other_modules[] = {
    {"sed1530-100x32",
     "chip = 'sed1530'\nwidth = 100\nheight = 32\nmirror_y = true\nbias = '1/6'\ncontrast = 20"},
    {"sed1520-122x32", "chip = 'sed1520'\nwidth = 122\nheight = 32"},
    {"sed1521-160x32", "chip = 'sed1520'\nwidth = 160\nheight = 32\nchip_widths = [80, 80]"},
    {"wg12864a", "chip = 'ks0108'\nwidth = 128\nheight = 64"},
    {"nhd-12864mz", "chip = 'ks0108'\nwidth = 128\nheight = 64\ncs_active = 'low'"},
    {"erm19264", "chip = 'ks0108'\nwidth = 192\nheight = 64\ncs_active = 'low'"},
};

std::string keys_of(const LcdPreset& row) {
    return fmt::format(
        "chip = '{}'\nwidth = {}\nheight = {}\nduty = {}\nsegment_offset = {}\ncommon_offset = {}\n"
        "mirror_x = {}\nmirror_y = {}\nbias = '{}'\nresistor_ratio = {}\ncontrast = {}\n{}",
        row.chip, row.width, row.height, row.height + 1, row.segment_offset, row.common_offset,
        row.mirrored.starts_with('x'), row.mirrored.ends_with('y'), row.bias, row.resistor_ratio,
        row.contrast, row.more_keys);
}

struct PresetList {
    PresetList() {
        for (const LcdPreset& row : lcd_modules) {
            all.push_back({row.name, keep(keys_of(row))});
        }
        all.insert(all.end(), std::begin(other_modules), std::end(other_modules));
        for (const UsualOled& row : usual_oleds()) {
            all.push_back(
                {keep(fmt::format("{}-{}x{}", row.chip, row.width, row.height)),
                 keep(fmt::format("chip = '{}'\nwidth = {}\nheight = {}", row.chip, row.width, row.height))});
        }
    }

    std::string_view keep(std::string text) { return texts.emplace_back(std::move(text)); }

    /// The presets point into these, which a deque never moves.
    std::deque<std::string> texts;
    std::vector<Preset> all;
};

}  // namespace

std::span<const Preset> presets() {
    static const PresetList list;
    return list.all;
}

}  // namespace lcdfb::config::page
