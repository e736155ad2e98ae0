#include "config/page/wiring.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <stdexcept>

#include "config/boot_levels.hpp"
#include "config/i2c_keys.hpp"
#include "config/pins.hpp"
#include "config/spelling.hpp"

namespace lcdfb::config::page {
namespace {

using namespace std::chrono_literals;
using chip::PageBus;
using chip::PageSpec;

int count_lines(Section& section, std::string_view role) {
    const auto lines = section.inline_table("pins").texts(role);
    return lines ? static_cast<int>(lines->size()) : 0;
}

PageBus bus_named(std::string_view name) {
    const auto* found = std::ranges::find(chip::page_bus_names, name);
    if (found == std::end(chip::page_bus_names)) {
        throw std::logic_error{fmt::format("the page family has no bus {}", name)};
    }
    return static_cast<PageBus>(found - std::begin(chip::page_bus_names));
}

// Where `bus` is left out, the other keys may leave no doubt.
PageBus find_bus(DisplayKeys& keys, const chip::page::PageFacts& facts) {
    Section& section = keys.section;
    if (const auto index =
            section.one_of("bus", {std::begin(chip::page_bus_names), std::end(chip::page_bus_names)})) {
        return static_cast<PageBus>(*index);
    }
    for (const auto& [role, bus] :
         {std::pair{"wr", PageBus::intel8080}, std::pair{"e", PageBus::motorola6800},
          std::pair{"scl", PageBus::serial}}) {
        if (count_lines(section, role) > 0) {
            return bus;
        }
    }
    if (facts.serial && section.has("spi")) {
        return PageBus::spi;
    }
    const PageBus usual = bus_named(keys.chip.usual_module.bus);
    if (!keys.simulated) {
        section.missing("bus", fmt::format("\"{}\"", keys.chip.usual_module.bus));
    }
    return usual;
}

void read_serial_clock(DisplayKeys& keys, PageSpec& spec) {
    Section& section = keys.section;
    const auto hz = section.integer("spi_hz", 1000, 125'000'000);
    spec.spi.mode = section.integer("spi_mode", 0, 3).value_or(0);
    const auto& serial = spec.facts().serial;
    if (!serial || (spec.bus != PageBus::spi && spec.bus != PageBus::serial)) {
        return;
    }
    const int fastest = static_cast<int>(1s / serial->cycle);
    // Few modules are wired well enough for more.
    constexpr int usual_hz = 4'000'000;
    spec.spi.hz = hz.value_or(std::min(fastest, usual_hz));
    if (hz > fastest) {
        section.fail("spi_hz", fmt::format("spi_hz = {} is faster than the {} allows; give at most {}", *hz,
                                           keys.chip.title, fastest));
    }
    constexpr int slowest_for_start_up = 20'000;
    if (spec.spi.hz < slowest_for_start_up && !spec.is_oled()) {
        section.warn("spi_hz",
                     fmt::format("at this speed the power circuits start later than 5 ms after reset, so the "
                                 "glass may flash dark; give at least {}",
                                 slowest_for_start_up));
    }
    if (spec.spi.mode == 1 || spec.spi.mode == 2) {
        section.fail("spi_mode",
                     fmt::format("spi_mode = {} changes the data just as the {} samples them; give 0 or 3",
                                 spec.spi.mode, keys.chip.title));
    }
}

void read_logic_volts(DisplayKeys& keys, PageSpec& spec) {
    const double volts = keys.section.number("logic_volts", 0, 100).value_or(3.3);
    spec.five_volts = volts == 5;
    if (spec.five_volts && !spec.facts().parallel_at_5_volts) {
        keys.section.fail("logic_volts",
                          fmt::format("the {} takes at most {} V; run it at 3.3 V and remove logic_volts",
                                      keys.chip.title, spec.facts().highest_logic_volts));
    }
    if (!spec.five_volts && volts != 3.3) {
        keys.section.fail("logic_volts", fmt::format("logic_volts can't be {}; give 3.3{}", volts,
                                                     spec.facts().parallel_at_5_volts ? " or 5" : ""));
    }
}

ChipList find_chip_list(DisplayKeys& keys, const PageSpec& spec) {
    Section& section = keys.section;
    const PageBus bus = spec.bus;
    if (bus == PageBus::i2c) {
        return {"", 1};
    }
    if (bus == PageBus::spi) {
        const auto devices = section.texts("spi");
        if ((!devices && !keys.simulated) || (devices && devices->empty())) {
            section.missing("spi", "\"/dev/spidev0.0\"");
        }
        return {"spi", devices ? static_cast<int>(devices->size()) : 0};
    }
    const int selects = count_lines(section, "cs");
    if (bus != PageBus::motorola6800 || (spec.facts().select_active_high && count_lines(section, "e") < 2)) {
        return {"pins.cs", keys.simulated ? selects : std::max(selects, 1)};
    }
    const int enables = count_lines(section, "e");
    if (selects > 1 && enables > 1 && selects != enables) {
        section.inline_table("pins").fail(
            "cs", fmt::format(
                      "pins.cs has {} lines and pins.e has {}; give a list with a line for each chip to one "
                      "of them, and one line to the other",
                      selects, enables));
    }
    return selects > std::max(enables, 1)
               ? ChipList{"pins.cs", selects}
               : ChipList{"pins.e", keys.simulated ? enables : std::max(enables, 1)};
}

std::vector<PinRule> pin_rules(const ChipList& list, const PageSpec& spec) {
    const int chips = static_cast<int>(spec.chips.size());
    const auto selector = [&](const std::string& role, bool required) {
        if (chips == 1) {
            return PinRule{role, required};
        }
        return list.key == "pins." + role ? PinRule{role, true, {chips}}
                                          : PinRule{role, required, {1, chips}};
    };
    switch (spec.bus) {
        case PageBus::i2c:
            return {};
        case PageBus::spi:
            return {{"a0", true}};
        case PageBus::serial:
            return {{"si", true}, {"scl", true}, {"a0", true}, selector("cs", true)};
        case PageBus::intel8080:
            return {{"data", true, {8}}, {"a0", true}, {"wr", true}, {"rd"}, selector("cs", false)};
        case PageBus::motorola6800:
            break;
    }
    return {{"data", true, {8}}, {"a0", true}, selector("e", true), {"rw"}, selector("cs", false)};
}

// Bus and chip select may stand alone, as "0.1". The number 0.0 arrives as "0".
std::string spidev_path(const std::string& given) {
    const std::string numbers = normalized(given).starts_with("spidev") ? given.substr(6) : given;
    if (numbers.empty() || numbers.find_first_not_of("0123456789.") != std::string::npos) {
        return given;
    }
    return fmt::format("/dev/spidev{}{}", numbers, numbers.find('.') == std::string::npos ? ".0" : "");
}

void read_spi_devices(DisplayKeys& keys, PageSpec& spec) {
    spec.spi.devices = keys.section.texts("spi").value_or(std::vector<std::string>{});
    std::ranges::transform(spec.spi.devices, spec.spi.devices.begin(), spidev_path);
    while (spec.spi.devices.size() < spec.chips.size()) {
        spec.spi.devices.push_back(fmt::format("/dev/spidev0.{}", spec.spi.devices.size()));
    }
    std::set<std::string> seen;
    for (const std::string& path : spec.spi.devices) {
        if (path.empty()) {
            keys.section.fail("spi", "spi is empty; give a path such as \"/dev/spidev0.0\"");
        }
        if (!seen.insert(path).second) {
            keys.section.fail("spi",
                              fmt::format("spi has {} twice; give each chip its own chip select", path));
        }
    }
}

void read_i2c_place(DisplayKeys& keys, PageSpec& spec) {
    const I2cAddresses addresses{
        keys.chip.title, spec.facts().i2c_address, {{0x3C, spec.is_oled() ? 0x3D : 0x3F}}};
    spec.i2c = {read_i2c_device(keys.section), read_i2c_address(keys.section, addresses)};
}

// A preset can't use inverted_pins, since the user's own list would replace its list.
void read_select_polarity(DisplayKeys& keys) {
    const bool low = keys.section.choice<bool>("cs_active", {{"high", false}, {"low", true}}).value_or(false);
    if (low && keys.wiring.count("cs") > 0) {
        keys.wiring.inverted.insert("cs");
    }
}

void warn_about_wiring(const DisplayKeys& keys, const PageSpec& spec) {
    warn_unless_low_from_boot(keys, "vlcd", "the LCD supply is on before the chip is set up");
    if (!spec.five_volts) {
        return;
    }
    for (const char* role : {"rd", "cs"}) {
        if (!spec.facts().select_active_high) {
            warn_unless_high_from_boot(keys, role, "the chip may drive 5 V into the data lines");
        }
    }
    if (spec.reads && !keys.simulated) {
        keys.section.warn("allow_reads",
                          "a 5 V chip drives 5 V when it is read, which a Raspberry Pi's pins don't "
                          "bear; make sure that the data lines have a level shifter");
    }
}

}  // namespace

ChipList read_bus(DisplayKeys& keys, PageSpec& spec) {
    spec.bus = find_bus(keys, spec.facts());
    const bool serial = spec.bus != PageBus::intel8080 && spec.bus != PageBus::motorola6800;
    require_bus(keys, chip::page_bus_names[static_cast<int>(spec.bus)]);
    read_serial_clock(keys, spec);
    read_logic_volts(keys, spec);
    spec.reads = keys.section.boolean("allow_reads").value_or(false);
    if (spec.reads && serial) {
        keys.section.fail("allow_reads",
                          "a chip can't be read on a serial bus; remove allow_reads, or use the 8080 "
                          "or 6800 bus");
    }
    ChipList list = find_chip_list(keys, spec);
    const int most = spec.is_oled() ? 1 : most_chips;
    if (list.size > most) {
        keys.section.fail(list.key == "spi" ? "spi" : "pins",
                          fmt::format("{} lists {} chips; give at most {}", list.key, list.size, most));
    }
    return list;
}

void read_page_wiring(DisplayKeys& keys, const ChipList& list, PageSpec& spec) {
    std::vector<PinRule> rules = pin_rules(list, spec);
    rules.push_back({"reset"});
    const std::string read_role = spec.bus == PageBus::intel8080 ? "rd" : "rw";
    for (PinRule& rule : rules) {
        // A simulated module gets every wire that it can use.
        const bool wanted = rule.role == "reset" ? !keys.section.has("pins") && spec.bus != PageBus::i2c
                                                 : rule.role == read_role && spec.reads;
        rule.required = rule.required || (keys.simulated && wanted);
    }
    keys.wiring = read_wiring(keys, std::move(rules));
    if (spec.reads && keys.wiring.count(read_role) == 0) {
        keys.section.fail(
            "allow_reads",
            fmt::format("reading needs pins.{0}; wire and add it, or remove allow_reads", read_role));
    }
    if (spec.bus == PageBus::spi) {
        read_spi_devices(keys, spec);
    }
    if (spec.bus == PageBus::i2c) {
        read_i2c_place(keys, spec);
    }
    if (spec.facts().select_active_high) {
        read_select_polarity(keys);
    }
    warn_about_wiring(keys, spec);
}

}  // namespace lcdfb::config::page
