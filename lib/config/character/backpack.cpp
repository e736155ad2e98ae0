#include "config/character/backpack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "config/spelling.hpp"

namespace lcdfb::config::character {
namespace {

using BitsByRole = std::map<std::string, std::vector<int>>;

// How a make of backpack connects the expander.
struct BackpackMake {
    int rs;
    int rw;
    int e;
    int first_data;
    int backlight;
    bool backlight_active_low;
};

constexpr BackpackMake ywrobot{
    .rs = 0, .rw = 1, .e = 2, .first_data = 4, .backlight = 3, .backlight_active_low = false};
constexpr BackpackMake mjkdz{
    .rs = 6, .rw = 5, .e = 4, .first_data = 0, .backlight = 7, .backlight_active_low = true};
constexpr BackpackMake lcdxio{
    .rs = 4, .rw = 5, .e = 6, .first_data = 0, .backlight = 7, .backlight_active_low = true};

std::string read_device(Section& section) {
    std::string given = section.text("i2c").value_or("/dev/i2c-1");
    if (const auto number = parse_integer(given); number && *number >= 0) {
        return fmt::format("/dev/i2c-{}", *number);
    }
    if (!given.starts_with('/')) {
        section.fail("i2c",
                     fmt::format("i2c can't be {}; give a device such as \"/dev/i2c-1\"", in_quotes(given)));
    }
    return given;
}

bool is_expander(int address) {
    return address / 8 == 0x20 / 8 || address / 8 == 0x38 / 8;
}

// Writing to another kind of chip, such as an EEPROM, could destroy its contents.
int read_address(Section& section) {
    const int address = section.integer("address", 0, 0xFF).value_or(0x27);
    if (is_expander(address)) {
        return address;
    }
    const int read_as_hex = address / 10 * 16 + address % 10;
    std::string cure = "give 0x20-0x27 or 0x38-0x3f, as i2cdetect shows it";
    if (is_expander(read_as_hex)) {
        cure = fmt::format("i2cdetect prints hexadecimal, so write {:#04x}", read_as_hex);
    } else if (is_expander(address / 2)) {
        cure = fmt::format("that looks like an 8-bit address, so write {:#04x}", address / 2);
    }
    section.fail("address", fmt::format("no PCF8574 has the address {0} ({0:#04x}); {1}", address, cure));
}

BitsByRole read_given_bits(Section& pins) {
    BitsByRole bits;
    for (const std::string role : {"rs", "e", "data", "rw", "backlight", "vlcd"}) {
        const auto given = pins.integers(role, 0, 0xFFFF);
        if (!given) {
            continue;
        }
        if (std::ranges::any_of(*given, [](int bit) { return bit > 7; })) {
            pins.fail(role, fmt::format("pins.{} is not a bit of the backpack; give 0 to 7, or set bus = "
                                        "\"parallel\" for GPIO lines",
                                        role));
        }
        const std::size_t count = role == "data" ? 4 : 1;
        if (given->size() != count && !(role == "e" && given->size() == 2)) {
            pins.fail(role, fmt::format("pins.{} has {} bits; give {}", role, given->size(), count));
        }
        bits[role] = *given;
    }
    pins.refuse_unknown_keys();
    return bits;
}

// The user's bits come first. An optional role whose usual bit they have taken is not wired.
BitsByRole complete(const Section& pins, BitsByRole bits, const BackpackMake& map, int chips) {
    const int data = map.first_data;
    bits.insert({{"rs", {map.rs}},
                 {"e", chips == 2 ? std::vector{map.e, map.rw} : std::vector{map.e}},
                 {"data", {data, data + 1, data + 2, data + 3}}});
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
    for (const auto& [role, bit] : {std::pair{"rw", map.rw}, std::pair{"backlight", map.backlight}}) {
        if (!users.contains(bit)) {
            bits.insert({role, {bit}});
        }
    }
    return bits;
}

std::uint8_t read_inverted(Section& section, const BitsByRole& bits, const BackpackMake& map) {
    std::vector<std::string> usual;
    if (map.backlight_active_low && bits.contains("backlight")) {
        usual.emplace_back("backlight");
    }
    std::uint8_t inverted = 0;
    for (const std::string& name : section.texts("inverted_pins").value_or(usual)) {
        const std::string role = normalized(name);
        if ((role != "backlight" && role != "vlcd") || !bits.contains(role)) {
            section.fail("inverted_pins",
                         fmt::format("inverted_pins has {}; on a backpack, give \"backlight\" "
                                     "or \"vlcd\" where they are wired",
                                     in_quotes(name)));
        }
        inverted |= 1U << bits.at(role).front();
    }
    return inverted;
}

std::optional<int> optional_bit(const BitsByRole& bits, const std::string& role) {
    return bits.contains(role) ? std::optional{bits.at(role).front()} : std::nullopt;
}

}  // namespace

bus::BackpackPins read_backpack(Section& section, int chips) {
    const BackpackMake map =
        section.choice<BackpackMake>("backpack", {{"ywrobot", ywrobot}, {"mjkdz", mjkdz}, {"lcdxio", lcdxio}})
            .value_or(ywrobot);
    Section pins = section.inline_table("pins");
    const BitsByRole bits = complete(pins, read_given_bits(pins), map, chips);
    // They do no harm, so a file may have them for every display.
    section.text("gpiochip");
    section.one_of("gpio_access", {"auto", "gpiod", "gpiomem"});

    bus::BackpackPins backpack{.device = read_device(section),
                               .address = read_address(section),
                               .rs = bits.at("rs").front(),
                               .e = bits.at("e"),
                               .rw = optional_bit(bits, "rw"),
                               .backlight = optional_bit(bits, "backlight"),
                               .vlcd = optional_bit(bits, "vlcd"),
                               .inverted = read_inverted(section, bits, map)};
    std::ranges::copy(bits.at("data"), backpack.data.begin());
    return backpack;
}

}  // namespace lcdfb::config::character
