#include "config/scan/wiring.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chip/scan/dpi_signals.hpp"
#include "config/boot_levels.hpp"
#include "config/lines.hpp"
#include "config/pins.hpp"
#include "config/spelling.hpp"

namespace lcdfb::config::scan {
namespace {

using chip::scan::DpiBits;

constexpr const char* fr_from_module = "module";

void place_on_dpi(DisplayKeys& keys, const std::string& role, unsigned first_bit, int count) {
    io::Wiring& wiring = keys.wiring;
    const unsigned first = DpiBits::first_gpio + first_bit;
    const std::string range =
        count == 1 ? fmt::format("GPIO{}", first) : fmt::format("GPIO{} to GPIO{}", first, first + count - 1);
    std::vector<io::Line> lines;
    lines.reserve(count);
    for (int index = 0; index < count; ++index) {
        lines.emplace_back(first + index);
    }
    const Section pins = keys.section.inline_table("pins");
    for (auto [other, given] : wiring.pins) {
        for (io::Line& line : given) {
            if (const auto gpio = pi_gpio(line, wiring)) {
                line = *gpio;
            }
        }
        if (other == role && given != lines) {
            pins.fail(role, fmt::format("DPI has {} on {}; wire it there, and leave pins.{} out", role, range,
                                        role));
        }
        if (other != role && std::ranges::find_first_of(given, lines) != given.end()) {
            pins.fail(
                other,
                fmt::format(
                    "pins.{} is on a line that DPI needs for {} ({}); move it to one of GPIO24 to GPIO27",
                    other, role, range));
        }
    }
    if (wiring.inverted.contains(role)) {
        keys.section.fail("inverted_pins",
                          fmt::format("DPI can't invert {}; use a buffer that doesn't invert", role));
    }
    wiring.pins[role] = lines;
}

void wire_dpi(DisplayKeys& keys, const chip::ScanSpec& spec) {
    place_on_dpi(keys, "xck", DpiBits::xck, 1);
    place_on_dpi(keys, "lp", DpiBits::lp, 1);
    place_on_dpi(keys, "flm", DpiBits::flm, 1);
    place_on_dpi(keys, "fr", DpiBits::fr, 1);
    place_on_dpi(keys, "data", DpiBits::data, spec.data_bits);
    if (spec.dual_scan) {
        place_on_dpi(keys, "data_lower", DpiBits::data + spec.data_bits, spec.data_bits);
    }
    // DPI still drives that line, so it has been kept free.
    if (spec.module_makes_fr) {
        keys.wiring.pins.erase("fr");
    }
}

// Above the most lines that DPI can take, and clear of the file's own.
void assign_free_dispoff(io::Wiring& wiring) {
    unsigned line = DpiBits::first_gpio + DpiBits::data + 16;
    for (const std::set<unsigned> used = pi_gpios(wiring); used.contains(line);) {
        ++line;
    }
    wiring.pins["dispoff"] = {line};
}

int read_data_bits(Section& section, Section& pins) {
    const auto bits = section.choice<int>("data_bits", {{"4", 4}, {"8", 8}});
    const auto data = pins.texts("data");
    const int wired = data ? static_cast<int>(data->size()) : 0;
    if (bits && data && *bits != wired) {
        section.fail(
            "data_bits",
            fmt::format("data_bits is {}, but pins.data has {} lines; leave data_bits out", *bits, wired));
    }
    return bits.value_or(wired == 8 ? 8 : 4);
}

}  // namespace

void read_scan_wiring(DisplayKeys& keys, chip::ScanSpec& spec) {
    Section& section = keys.section;
    Section pins = section.inline_table("pins");
    const bool parallel = spec.bus == chip::ScanBus::parallel;
    spec.data_bits = read_data_bits(section, pins);
    spec.dual_scan = section.boolean("dual_scan").value_or(pins.has("data_lower"));
    if (!spec.dual_scan && pins.has("data_lower")) {
        section.fail("dual_scan", "dual_scan is false, but there is a pins.data_lower; remove one of them");
    }
    // A simulated display makes up all of its wiring or none of what is optional; so FR and DISPOFF can be
    // left out on purpose.
    const bool automatic_wiring = keys.simulated && !pins.has("xck");
    const auto fr = pins.texts("fr");
    spec.module_makes_fr = fr && fr->size() == 1 && normalized(fr->front()) == fr_from_module;
    keys.wiring = read_wiring(keys, {{"data", parallel, {spec.data_bits, 12 - spec.data_bits}},
                                     {"data_lower", parallel && spec.dual_scan, {spec.data_bits}},
                                     {"xck", parallel},
                                     {"lp", parallel},
                                     {"flm", parallel},
                                     {"fr", parallel && automatic_wiring && !fr, {1}, fr_from_module},
                                     {"dispoff", parallel && automatic_wiring}});
    if (keys.wiring.count("dispoff") == 0) {
        if (!automatic_wiring) {
            section.fail("pins",
                         "pins.dispoff is missing, and without it a stopped scan would destroy the glass; "
                         "wire DISPOFF to a GPIO, such as dispoff = 24");
        }
        assign_free_dispoff(keys.wiring);
    }
    if (!parallel) {
        wire_dpi(keys, spec);
    }
    if (keys.wiring.count("fr") == 0 && !spec.module_makes_fr) {
        section.warn_of_hazard(
            "pins",
            "pins.fr is missing, and without FR the glass gets DC; wire FR (often labelled M, DF or "
            "AC) and add it, or if the module makes FR itself, say so with fr = \"module\"");
    }
    warn_unless_low_from_boot(keys, "dispoff", "the glass may get DC until the daemon starts");
    warn_unless_low_from_boot(keys, "vlcd", "the LCD supply is on until the daemon starts");
}

}  // namespace lcdfb::config::scan
