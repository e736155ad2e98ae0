#include "module.hpp"

#include <algorithm>
#include <limits>

#include "lcdproc/cell_layout.hpp"

namespace lcdfb::lcdproc::convert {
namespace {

struct CharMap {
    std::string_view name;
    std::string_view rom;
    std::string_view charset;
};

constexpr CharMap char_maps[]{
    {"hd44780_default", "a00", ""},
    {"hd44780_euro", "a02", ""},
    {"sed1278f_0b", "0b", ""},
    {"hd44780_koi8_r", "cyrillic", "koi8-r"},
    {"hd44780_cp1251", "cyrillic", "cp1251"},
    {"hd44780_8859_5", "cyrillic", "iso-8859-5"},
};

const CharMap* find_char_map(LcddSection& driver) {
    const std::string name = driver.word("CharMap", "hd44780_default");
    const auto* found = std::find_if(std::begin(char_maps), std::end(char_maps),
                                     [&](const CharMap& map) { return map.name == name; });
    return found == std::end(char_maps) ? nullptr : found;
}

/// Returns whether it is an OLED.
bool convert_chip(LcddSection& driver, Output& output) {
    const std::string model = driver.word("Model", "default");
    const bool oled = model == "winstar_oled";
    output.set("chip", toml_string(oled ? "ws0010" : "hd44780"));
    if (driver.boolean("ExtendedMode", false)) {
        output.note("ExtendedMode", "lcdfb drives the chip as a plain HD44780, so rows 3 and 4 may not work");
    }
    if (!oled && model != "default" && model != "standard") {
        output.note("Model", "lcdfb drives the chip as a plain HD44780, which may not be enough");
    }
    return oled;
}

draw::Size read_size(LcddSection& driver) {
    const Entry* entry = driver.find("Size");
    if (entry == nullptr) {
        return {20, 4};
    }
    const std::optional<draw::Size> size = parse_size(entry->value);
    if (!size) {
        entry->fail("is no size; write the columns and rows, such as 20x4");
    }
    const int most_columns = size->height == 1 ? 80 : size->height == 3 ? 20 : 40;
    if (size->height > 4 || size->width > most_columns) {
        entry->fail("is too large; the most that lcdfb drives are 80x1, 40x2, 20x3 and 40x4");
    }
    return *size;
}

int read_chips(LcddSection& driver, draw::Size size) {
    const std::string rows = std::to_string(size.height);
    std::string spans = driver.word("vspan", "");
    std::erase(spans, ' ');
    if (spans == "2,2" && size.height == 4) {
        return 2;
    }
    if (!spans.empty() && spans != rows) {
        driver.find("vspan")->fail("can't be converted; lcdfb drives one chip, or two with 2 of 4 rows each");
    }
    if (size.width * size.height > 80) {
        driver.find("Size")->fail("takes two chips; add vspan=2,2");
    }
    return 1;
}

void convert_rom(LcddSection& driver, bool oled, Output& output) {
    const CharMap* map = find_char_map(driver);
    if (map == nullptr || (oled && map->rom == "a02")) {
        return output.note("CharMap",
                           "lcdfb has no such table; choose the nearest rom with \"lcdctl setup\"");
    }
    output.set("rom", toml_string(map->rom));
    if (!map->charset.empty()) {
        output.add_option("--charset", map->charset);
    }
}

void convert_timing(LcddSection& driver, Output& output) {
    constexpr int most_slowdown = 10;
    const int factor = driver.integer("DelayMult", 0, std::numeric_limits<int>::max()).value_or(1);
    if (factor > 1) {
        output.set("slowdown", std::to_string(std::min(factor, most_slowdown)));
    }
    if (factor > most_slowdown) {
        output.note("DelayMult", "slowdown goes only up to 10");
    }
    // Healing does the work of both. It stays on without them, because it can't be seen.
    constexpr int year = 365 * 24 * 3600;
    const int refresh = driver.integer("RefreshDisplay", 0, year).value_or(0);
    const int keep_alive = driver.integer("KeepAliveDisplay", 0, year).value_or(0);
    if (refresh > 0 || keep_alive > 0) {
        output.set("heal_seconds", std::to_string(std::min(refresh > 0 ? refresh : year,
                                                           keep_alive > 0 ? keep_alive : year)));
    }
}

}  // namespace

ModuleSize convert_module(LcddSection& driver, Output& output) {
    const bool oled = convert_chip(driver, output);
    const draw::Size size = read_size(driver);
    output.set("columns", std::to_string(size.width));
    output.set("rows", std::to_string(size.height));
    // LCDd takes every 16x1 module to be split.
    if (size == draw::Size{16, 1}) {
        output.set("split", "true");
    }
    convert_rom(driver, oled, output);
    convert_timing(driver, output);
    return {size.height, read_chips(driver, size)};
}

std::string_view client_charset(LcddSection& driver) {
    const CharMap* map = find_char_map(driver);
    return map != nullptr ? map->charset : "";
}

}  // namespace lcdfb::lcdproc::convert
