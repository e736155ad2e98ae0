#include "wiring.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace lcdfb::lcdproc::convert {
namespace {

/// GPIO lines or an expander's bits, by LCDd's names for the module's pins.
using PinNumbers = std::map<std::string, int>;

struct DefaultPin {
    const char* name;
    int number;
};

constexpr DefaultPin raspberry_pi_lines[]{{"RS", 7},  {"EN", 8},  {"D4", 25},  {"D5", 24},
                                          {"D6", 23}, {"D7", 18}, {"EN2", 22}, {"BL", 17}};
constexpr DefaultPin backpack_masks[]{{"RS", 0x10}, {"EN", 0x40}, {"D4", 0x01}, {"D5", 0x02},
                                      {"D6", 0x04}, {"D7", 0x08}, {"BL", 0x80}, {"RW", 0x20}};

constexpr int first_sysfs_number = 512;
constexpr int last_header_line = 27;

[[noreturn]] void fail_missing(LcddSection& driver, const std::string& key, const char* example) {
    driver.find("ConnectionType")->fail(fmt::format("needs {0}; add a line such as {0}={1}", key, example));
}

bool has_backlight_pin(LcddSection& driver, Output& output) {
    for (const Entry& entry : driver.all("Backlight")) {
        const std::string word = lower_case(entry.value);
        const std::optional<bool> switched = word == "none" ? false : parse_boolean(word);
        if (word.starts_with("internal")) {
            output.note("Backlight", "lcdfb can't set a brightness through the chip's own commands");
        } else if (switched || word == "external") {
            return switched.value_or(true);
        } else {
            entry.fail("is neither yes nor no; write one of them");
        }
    }
    return false;
}

PinNumbers::const_iterator find_user(const PinNumbers& pins, int number) {
    return std::find_if(pins.begin(), pins.end(), [&](const auto& pin) { return pin.second == number; });
}

void add_pin(LcddSection& driver, const std::string& prefix, PinNumbers& pins, const std::string& name,
             int number) {
    if (const auto other = find_user(pins, number); other != pins.end()) {
        // The defaults all differ, so at least one of the two is in the file.
        const Entry* own = driver.find(prefix + name);
        (own != nullptr ? own : driver.find(prefix + other->first))
            ->fail(
                fmt::format("is also {}{}; give each its own", prefix, own != nullptr ? other->first : name));
    }
    pins[name] = number;
}

void write_pins(const PinNumbers& pins, Output& output) {
    const auto optional = [&](const char* name, const char* role) {
        return pins.contains(name) ? fmt::format(", {} = {}", role, pins.at(name)) : "";
    };
    const std::string enable = pins.contains("EN2") ? fmt::format("[{}, {}]", pins.at("EN"), pins.at("EN2"))
                                                    : std::to_string(pins.at("EN"));
    output.set("pins", fmt::format("{{ rs = {}{}, e = {}, data = [{}, {}, {}, {}]{} }}", pins.at("RS"),
                                   optional("RW", "rw"), enable, pins.at("D4"), pins.at("D5"), pins.at("D6"),
                                   pins.at("D7"), optional("BL", "backlight")));
}

PinNumbers read_lines(LcddSection& driver, bool raspberry_pi, int chips, Output& output) {
    const bool backlight = has_backlight_pin(driver, output);
    PinNumbers lines;
    for (const auto& [name, usual] : raspberry_pi_lines) {
        const std::string key = std::string{"pin_"} + name;
        if ((key == "pin_EN2" && chips < 2) || (key == "pin_BL" && !backlight)) {
            continue;
        }
        const std::optional<int> given = driver.integer(key, 0, raspberry_pi ? 31 : 0xFFFF);
        if (given || raspberry_pi) {
            add_pin(driver, "pin_", lines, name, given.value_or(usual));
        } else if (key != "pin_BL") {
            fail_missing(driver, key, "24");
        }
    }
    if (const auto given = raspberry_pi ? std::nullopt : driver.integer("pin_RW", -1, 0xFFFF); given >= 0) {
        add_pin(driver, "pin_", lines, "RW", given.value_or(0));
    }
    return lines;
}

/// Only the machine itself knows which chip a sysfs number belongs to, so this goes by a Raspberry Pi.
void translate_sysfs_numbers(LcddSection& driver, PinNumbers& lines, Output& output) {
    const bool on_header = std::all_of(lines.begin(), lines.end(), [](const auto& line) {
        return line.second >= first_sysfs_number && line.second <= first_sysfs_number + last_header_line;
    });
    for (auto& [name, number] : lines) {
        if (on_header) {
            number -= first_sysfs_number;
        } else if (number >= first_sysfs_number) {
            driver.find("pin_" + name)
                ->fail("is a sysfs number; write each line's offset on its chip, as gpioinfo lists it");
        }
    }
    output.note("pins", fmt::format("LCDd's sysfs numbers{} are taken as a Raspberry Pi's BCM numbers; on "
                                    "another board, set gpiochip and the offsets that gpioinfo lists",
                                    on_header ? ", less 512," : ""));
}

void convert_gpiochip(LcddSection& driver, const PinNumbers& lines, Output& output) {
    const Entry* chip = driver.find("gpiochip");
    if (chip == nullptr || chip->value.empty()) {
        fail_missing(driver, "gpiochip", "gpiochip0");
    }
    for (const auto& [name, number] : lines) {
        driver.integer("pin_" + name, 0, first_sysfs_number - 1);
    }
    const bool is_number = chip->value.find_first_not_of("0123456789") == std::string::npos;
    output.set("gpiochip", toml_string((is_number ? "gpiochip" : "") + chip->value));
}

bool convert_gpio(LcddSection& driver, const std::string& type, int chips, Output& output) {
    PinNumbers lines = read_lines(driver, type == "raspberrypi", chips, output);
    output.set("bus", toml_string("parallel"));
    if (type == "gpiod") {
        convert_gpiochip(driver, lines, output);
    } else if (type != "raspberrypi") {
        translate_sysfs_numbers(driver, lines, output);
    }
    write_pins(lines, output);
    return lines.contains("BL");
}

void convert_i2c_address(LcddSection& driver, bool plate, Output& output) {
    const Entry* device = driver.find("Device");
    if (device != nullptr && (!device->value.starts_with('/') || device->value.starts_with("/dev/tty"))) {
        device->fail("is no I2C bus; write one such as /dev/i2c-1");
    }
    const char* usual_device = plate ? "/dev/i2c-1" : "/dev/i2c-0";
    output.set("i2c", toml_string(device != nullptr ? device->value : usual_device));

    const std::optional<int> port = driver.integer("Port", 0, 0xFFFF);
    if (!port) {
        fail_missing(driver, "Port", plate ? "0x20" : "0x27");
    }
    const auto is_address = [&](int number) { return number >> 3 == 4 || (!plate && number >> 3 == 7); };
    if (!plate && is_address(*port - 0x80)) {
        driver.find("Port")->fail("selects a PCA9554, which lcdfb can't drive; use a PCF8574 backpack");
    }
    if (!is_address(*port)) {
        driver.find("Port")->fail(
            fmt::format("is no address of this expander; write 0x20-0x27{}, as i2cdetect shows it",
                        plate ? "" : " or 0x38-0x3f"));
    }
    output.set("address", fmt::format("{:#04x}", *port));
}

bool convert_backpack(LcddSection& driver, Output& output) {
    output.set("bus", toml_string("pcf8574"));
    convert_i2c_address(driver, false, output);
    const bool switched = has_backlight_pin(driver, output);
    PinNumbers bits;
    for (const auto& [name, usual] : backpack_masks) {
        const std::string key = std::string{"i2c_line_"} + name;
        const auto mask = static_cast<unsigned>(driver.integer(key, 0, 0xFF).value_or(usual));
        const int bit = std::countr_zero(mask);
        // LCDd never raises these, so their masks may be anything.
        const bool unused = key == "i2c_line_RW" || (key == "i2c_line_BL" && (!switched || mask == 0));
        if (unused && (!std::has_single_bit(mask) || find_user(bits, bit) != bits.end())) {
            continue;
        }
        if (!std::has_single_bit(mask)) {
            driver.find(key)->fail("is not the mask of one bit; write one of 0x01, 0x02, 0x04 up to 0x80");
        }
        add_pin(driver, "i2c_line_", bits, name, bit);
    }
    write_pins(bits, output);
    const bool lit_when_high = driver.boolean("BacklightInvert", false);
    if (bits.contains("BL") && !lit_when_high) {
        output.set("inverted_pins", "[\"backlight\"]");
    }
    if (!switched) {
        output.note("Backlight",
                    "LCDd did not switch it, but lcdfb does; if it is dark, check pins.backlight "
                    "and inverted_pins");
    }
    return bits.contains("BL");
}

bool convert_plate(LcddSection& driver, Output& output) {
    output.set("bus", toml_string("mcp23017"));
    convert_i2c_address(driver, true, output);
    // The plate's backlight and buttons work whatever these say.
    driver.find("Backlight");
    driver.find("Keypad");
    return true;
}

}  // namespace

bool convert_wiring(LcddSection& driver, int chips, Output& output) {
    const std::string type = driver.word("ConnectionType", "");
    if (type == "raspberrypi" || type == "gpio" || type == "ugpio" || type == "gpiod") {
        return convert_gpio(driver, type, chips, output);
    }
    if (type == "i2c" || type == "piplate") {
        if (chips > 1) {
            driver.find("vspan")->fail(
                "can't be converted, because this connection has one E pin; remove it");
        }
        return type == "i2c" ? convert_backpack(driver, output) : convert_plate(driver, output);
    }
    const std::string problem =
        "can't be converted; lcdfb has raspberrypi, gpio, ugpio, gpiod, i2c and piplate";
    if (const Entry* entry = driver.find("ConnectionType")) {
        entry->fail(problem);
    }
    throw FileError{0, "ConnectionType is not set, and its default, the parallel port, " + problem};
}

}  // namespace lcdfb::lcdproc::convert
