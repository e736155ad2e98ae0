#include "config/character/keys.hpp"

#include <fmt/core.h>

#include <limits>

#include "config/boot_levels.hpp"
#include "config/character/backpack.hpp"
#include "config/character/geometry.hpp"
#include "config/pins.hpp"

namespace lcdfb::config::character {
namespace {

constexpr Preset character_modules[] = {
    {"lcd0801", "chip = 'hd44780'\ncolumns = 8\nrows = 1"},
    {"lcd0802", "chip = 'hd44780'\ncolumns = 8\nrows = 2"},
    {"lcd1601", "chip = 'hd44780'\ncolumns = 16\nrows = 1\nsplit = true"},
    {"lcd1601-linear", "chip = 'hd44780'\ncolumns = 16\nrows = 1\nsplit = false"},
    {"lcd1602", "chip = 'hd44780'\ncolumns = 16\nrows = 2"},
    {"lcd1604", "chip = 'hd44780'\ncolumns = 16\nrows = 4"},
    {"lcd2002", "chip = 'hd44780'\ncolumns = 20\nrows = 2"},
    {"lcd2004", "chip = 'hd44780'\ncolumns = 20\nrows = 4"},
    {"lcd2402", "chip = 'hd44780'\ncolumns = 24\nrows = 2"},
    {"lcd4002", "chip = 'hd44780'\ncolumns = 40\nrows = 2"},
    {"lcd4004", "chip = 'hd44780'\ncolumns = 40\nrows = 4"},
    {"lcd1602-i2c", "chip = 'hd44780'\ncolumns = 16\nrows = 2\nbus = 'pcf8574'"},
    {"lcd2004-i2c", "chip = 'hd44780'\ncolumns = 20\nrows = 4\nbus = 'pcf8574'"},
};

bool is_on_backpack(DisplayKeys& keys) {
    Section& section = keys.section;
    if (const auto chosen = section.choice<bool>("bus", {{"parallel", false}, {"pcf8574", true}})) {
        return *chosen;
    }
    const bool has_backpack_keys = section.has("i2c") || section.has("address") || section.has("backpack");
    if (!keys.simulated) {
        section.missing("bus",
                        has_backpack_keys ? "\"pcf8574\"" : "\"parallel\" (or \"pcf8574\", a backpack)");
    }
    return has_backpack_keys || keys.chip.usual_module.bus == "pcf8574";
}

// Those of a graphic display pass where they ask for nothing.
void read_ignored_keys(Section& section) {
    constexpr int any = std::numeric_limits<int>::max();
    for (const char* key : {"mirror_x", "mirror_y"}) {
        if (section.boolean(key).value_or(false)) {
            section.fail(key, fmt::format("a character display can't be mirrored; remove {}", key));
        }
    }
    for (const char* key : {"segment_offset", "common_offset"}) {
        if (section.integer(key, 0, any).value_or(0) != 0) {
            section.fail(key, fmt::format("a character display has no {}; use row_addresses", key));
        }
    }
    section.boolean("hardware_scroll");
    section.integer("spi_hz", 1, any);
    section.integer("spi_mode", 0, 3);
}

void read_gpio_wiring(DisplayKeys& keys, int chips) {
    for (const char* key : {"i2c", "address", "backpack"}) {
        if (keys.section.has(key)) {
            keys.section.fail(key,
                              fmt::format("{} is for a backpack; remove it, or set bus = \"pcf8574\"", key));
        }
    }
    const bool needs_rw = keys.simulated && keys.section.boolean("allow_reads").value_or(false) &&
                          !keys.section.inline_table("pins").has("data");
    keys.wiring = read_wiring(keys, {{.role = "data", .required = true, .counts = {4, 8}},
                                     {.role = "rs", .required = true},
                                     {.role = "e", .required = true, .counts = {chips, 3 - chips}},
                                     {.role = "rw", .required = needs_rw}});
    warn_unless_low_from_boot(keys, "vlcd", "the glass has its supply before the chip has started");
}

void read_reads(const DisplayKeys& keys, chip::CharacterSpec& spec) {
    Section& section = keys.section;
    spec.reads = section.boolean("allow_reads").value_or(false);
    if (spec.reads && !(spec.backpack ? spec.backpack->rw.has_value() : keys.wiring.count("rw") > 0)) {
        section.fail("allow_reads", "allow_reads needs the R/W pin; add pins.rw, or remove allow_reads");
    }
    if (spec.reads && spec.five_volts && !spec.backpack && !keys.simulated) {
        section.warn("allow_reads",
                     "a 5 V chip drives 5 V onto the data lines when it is read, which harms a "
                     "Raspberry Pi; make sure that there is a level shifter");
    }
}

}  // namespace

chip::CharacterSpec read_spec(DisplayKeys& keys) {
    Section& section = keys.section;
    chip::CharacterSpec spec{.type = &keys.chip};
    read_size(keys, spec);
    const bool on_backpack = is_on_backpack(keys);
    require_bus(keys, on_backpack ? "pcf8574" : "parallel");
    if (on_backpack) {
        spec.backpack = read_backpack(section, least_chips(spec));
        spec.chips = static_cast<int>(spec.backpack->e.size());
    } else {
        read_gpio_wiring(keys, least_chips(spec));
        spec.chips = static_cast<int>(keys.wiring.count("e"));
    }
    read_row_addresses(section, spec);

    spec.rom = section
                   .choice<chip::character::Rom>(
                       "rom", {{"a00", chip::character::Rom::a00}, {"a02", chip::character::Rom::a02}})
                   .value_or(chip::character::Rom::a00);
    spec.five_volts = section.number("logic_volts", 2.7, 5.5).value_or(3.3) >= 4.5;
    read_reads(keys, spec);
    const std::chrono::milliseconds settle{section.integer("vlcd_settle_ms", 0, 5000).value_or(50)};
    if (spec.backpack ? spec.backpack->vlcd.has_value() : keys.wiring.count("vlcd") > 0) {
        spec.vlcd_settle = settle;
    }
    read_ignored_keys(section);
    return spec;
}

std::span<const Preset> presets() {
    return character_modules;
}

}  // namespace lcdfb::config::character
