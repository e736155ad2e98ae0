#include "config/character/keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "config/boot_levels.hpp"
#include "config/character/backpack.hpp"
#include "config/character/geometry.hpp"
#include "config/character/rom_keys.hpp"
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
    {"adafruit-rgb-plate", "chip = 'hd44780'\ncolumns = 16\nrows = 2\nbus = 'mcp23017'"},
    {"weh001602", "chip = 'ws0010'\ncolumns = 16\nrows = 2"},
};

struct CharacterBus {
    std::string_view name;
    std::optional<bus::ExpanderType> expander;
};

constexpr CharacterBus on_gpio{"parallel", std::nullopt};
constexpr CharacterBus on_pcf8574{"pcf8574", bus::ExpanderType::pcf8574};
constexpr std::array character_buses{on_gpio, on_pcf8574,
                                     CharacterBus{"mcp23008", bus::ExpanderType::mcp23008},
                                     CharacterBus{"mcp23017", bus::ExpanderType::mcp23017}};

CharacterBus read_character_bus(DisplayKeys& keys) {
    Section& section = keys.section;
    std::vector<std::string> names(character_buses.size());
    std::ranges::transform(character_buses, names.begin(), &CharacterBus::name);
    if (const auto chosen = section.one_of("bus", names)) {
        return character_buses.at(*chosen);
    }
    const bool has_backpack_keys = section.has("i2c") || section.has("address") || section.has("backpack");
    if (!keys.simulated) {
        section.missing("bus",
                        has_backpack_keys ? "\"pcf8574\"" : "\"parallel\" (or \"pcf8574\", a backpack)");
    }
    return has_backpack_keys || keys.chip.usual_module.bus == on_pcf8574.name ? on_pcf8574 : on_gpio;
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

void read_logic_volts(const DisplayKeys& keys, chip::CharacterSpec& spec) {
    spec.five_volts = keys.section.number("logic_volts", 2.7, 5.5).value_or(3.3) >= 4.5;
    if (spec.five_volts && !spec.facts().accepts_3_volt_levels && !spec.backpack && !keys.simulated) {
        keys.section.warn("logic_volts",
                          fmt::format("on 5 V, the {} does not take 3.3 V as a high level; supply it with "
                                      "3.3 V, or make sure that there is a level shifter",
                                      keys.chip.title));
    }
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
    const CharacterBus chosen = read_character_bus(keys);
    require_bus(keys, chosen.name);
    if (chosen.expander) {
        spec.backpack = read_backpack(section, *chosen.expander, least_chips(spec));
        spec.chips = static_cast<int>(spec.backpack->e.size());
    } else {
        read_gpio_wiring(keys, least_chips(spec));
        spec.chips = static_cast<int>(keys.wiring.count("e"));
    }
    read_row_addresses(section, spec);

    read_rom(section, spec);
    spec.slowdown = section.number("slowdown", 1, 10).value_or(1);
    read_logic_volts(keys, spec);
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
