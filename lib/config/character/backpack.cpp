#include "config/character/backpack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "config/character/unsupported.hpp"
#include "config/i2c_keys.hpp"
#include "config/spelling.hpp"

namespace lcdfb::config::character {
namespace {

using BitsByRole = std::map<std::string, std::vector<int>>;

// How a make of backpack connects the expander.
struct BackpackMake {
    int rs = 0;
    std::optional<int> rw;
    int e = 0;
    std::vector<int> data;
    std::vector<int> backlight;
    bool backlight_active_low = false;
};

BackpackMake read_make(Section& section, bus::ExpanderType expander) {
    const BackpackMake ywrobot{.rs = 0, .rw = 1, .e = 2, .data = {4, 5, 6, 7}, .backlight = {3}};
    const BackpackMake mjkdz{
        .rs = 6, .rw = 5, .e = 4, .data = {0, 1, 2, 3}, .backlight = {7}, .backlight_active_low = true};
    const BackpackMake lcdxio{
        .rs = 4, .rw = 5, .e = 6, .data = {0, 1, 2, 3}, .backlight = {7}, .backlight_active_low = true};
    const BackpackMake adafruit_backpack{.rs = 1, .e = 2, .data = {3, 4, 5, 6}, .backlight = {7}};
    const BackpackMake adafruit_plate{.rs = 15,
                                      .rw = 14,
                                      .e = 13,
                                      .data = {12, 11, 10, 9},
                                      .backlight = {6, 7, 8},
                                      .backlight_active_low = true};
    if (expander == bus::ExpanderType::pcf8574) {
        return section
            .choice<BackpackMake>("backpack", {{"ywrobot", ywrobot}, {"mjkdz", mjkdz}, {"lcdxio", lcdxio}})
            .value_or(ywrobot);
    }
    if (section.has("backpack")) {
        section.fail("backpack",
                     "backpack names the layouts of a PCF8574; remove it, and give the bits in pins unless "
                     "the board is Adafruit's");
    }
    return expander == bus::ExpanderType::mcp23008 ? adafruit_backpack : adafruit_plate;
}

I2cAddresses addresses_of(bus::ExpanderType expander) {
    if (expander == bus::ExpanderType::pcf8574) {
        return {"PCF8574", 0x27, {{0x20, 0x27}, {0x38, 0x3F}}};
    }
    return {expander == bus::ExpanderType::mcp23008 ? "MCP23008" : "MCP23017", 0x20, {{0x20, 0x27}}};
}

void check_bit_count(const Section& pins, const std::string& role, std::size_t count) {
    const std::size_t least = role == "data" ? 4 : 1;
    const std::size_t most = role == "e" ? 2 : role == "backlight" ? 3 : least;
    if (count < least || count > most) {
        pins.fail(role, fmt::format("pins.{} has {} bits; give {}{}", role, count, least,
                                    most == least ? "" : fmt::format(" to {}", most)));
    }
}

BitsByRole read_given_bits(Section& pins, int last_bit) {
    BitsByRole bits;
    for (const std::string role : {"rs", "e", "data", "rw", "backlight", "vlcd"}) {
        const auto given = pins.integers(role, 0, 0xFFFF);
        if (!given) {
            continue;
        }
        if (std::ranges::any_of(*given, [&](int bit) { return bit > last_bit; })) {
            pins.fail(role, fmt::format("pins.{} is not a bit of the backpack; give 0 to {}, or set bus = "
                                        "\"parallel\" for GPIO lines",
                                        role, last_bit));
        }
        check_bit_count(pins, role, given->size());
        bits[role] = *given;
    }
    pins.refuse_unknown_keys();
    return bits;
}

// The user's bits come first. An optional role whose usual bit they have taken is not wired.
BitsByRole complete(const Section& pins, BitsByRole bits, const BackpackMake& map, int chips) {
    bits.insert({{"rs", {map.rs}},
                 {"e", chips == 2 ? std::vector{map.e, map.rw.value_or(0)} : std::vector{map.e}},
                 {"data", map.data}});
    std::map<int, std::string> users;
    for (const auto& [role, own] : bits) {
        for (const int bit : own) {
            if (const auto [user, inserted] = users.emplace(bit, role); !inserted) {
                pins.fail(role,
                          fmt::format("bit {} of the backpack is used twice, by pins.{} and pins.{}; give "
                                      "each its own",
                                      bit, user->second, role));
            }
        }
    }
    const auto is_taken = [&](int bit) { return users.contains(bit); };
    if (map.rw && !is_taken(*map.rw)) {
        bits.insert({"rw", {*map.rw}});
    }
    if (std::ranges::none_of(map.backlight, is_taken)) {
        bits.insert({"backlight", map.backlight});
    }
    return bits;
}

// On any other board with an MCP23017, these bits are free.
std::vector<std::string> buttons_of_plate(const Section& pins, const BitsByRole& bits,
                                          const BackpackMake& plate) {
    std::vector<std::string> names{"enter", "right", "down", "up", "left"};
    if (bits.at("data") != plate.data) {
        return {};
    }
    for (const auto& [role, own] : bits) {
        if (std::ranges::min(own) < std::ssize(names)) {
            pins.warn(role, fmt::format("Adafruit's plate has buttons on bits 0 to 4, which would short "
                                        "pins.{} to ground; on that board, remove it",
                                        role));
            return {};
        }
    }
    return names;
}

std::uint16_t read_inverted(Section& section, const BitsByRole& bits, const BackpackMake& map) {
    std::vector<std::string> usual;
    if (map.backlight_active_low && bits.contains("backlight")) {
        usual.emplace_back("backlight");
    }
    std::uint16_t inverted = 0;
    for (const std::string& name : section.texts("inverted_pins").value_or(usual)) {
        const std::string role = normalized(name);
        if ((role != "backlight" && role != "vlcd") || !bits.contains(role)) {
            section.fail("inverted_pins",
                         fmt::format("inverted_pins has {}; on a backpack, give \"backlight\" "
                                     "or \"vlcd\" where they are wired",
                                     in_quotes(name)));
        }
        for (const int bit : bits.at(role)) {
            inverted |= 1U << bit;
        }
    }
    return inverted;
}

std::optional<int> optional_bit(const BitsByRole& bits, const std::string& role) {
    return bits.contains(role) ? std::optional{bits.at(role).front()} : std::nullopt;
}

}  // namespace

bus::BackpackPins read_backpack(Section& section, bus::ExpanderType expander, int chips) {
    const bool two_ports = expander == bus::ExpanderType::mcp23017;
    const BackpackMake map = read_make(section, expander);
    Section pins = section.inline_table("pins");
    const BitsByRole bits = complete(pins, read_given_bits(pins, two_ports ? 15 : 7), map, chips);
    // They do no harm, so a file may have them for every display.
    section.text("gpiochip");
    section.one_of("gpio_access", {"auto", "gpiod", "gpiomem"});

    bus::BackpackPins backpack{
        .expander = expander,
        .device = read_i2c_device(section),
        .address = read_i2c_address(section, addresses_of(expander)),
        .rs = bits.at("rs").front(),
        .e = bits.at("e"),
        .rw = optional_bit(bits, "rw"),
        .backlight = bits.contains("backlight") ? bits.at("backlight") : std::vector<int>{},
        .vlcd = optional_bit(bits, "vlcd"),
        .buttons = two_ports ? buttons_of_plate(pins, bits, map) : std::vector<std::string>{},
        .inverted = read_inverted(section, bits, map)};
    std::ranges::copy(bits.at("data"), backpack.data.begin());
    warn_of_unsupported_chips(section, backpack.address);
    return backpack;
}

}  // namespace lcdfb::config::character
