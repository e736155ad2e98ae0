#include "config/page/keys.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chip/page/command_table.hpp"
#include "config/dimmers.hpp"
#include "config/page/geometry.hpp"
#include "config/page/oled.hpp"
#include "config/page/wiring.hpp"
#include "config/spelling.hpp"

namespace lcdfb::config::page {
namespace {

using namespace std::chrono_literals;
using chip::PageSpec;
using chip::page::PageFacts;

constexpr std::size_t most_init_commands = 64;

// A key of a related chip gets a better answer than "unknown key".
bool may_have(DisplayKeys& keys, bool chip_has_it, std::string_view key, std::string_view what) {
    const std::vector<std::string> written = keys.section.keys();
    if (!chip_has_it && std::ranges::find(written, key, normalized) != written.end()) {
        keys.section.fail(key, fmt::format("the {} has no {}; remove {}", keys.chip.title, what, key));
    }
    return chip_has_it;
}

void read_bias(DisplayKeys& keys, PageSpec& spec) {
    const auto text = keys.section.text("bias");
    if (!text) {
        return;
    }
    const auto ratio = parse_integer(text->starts_with("1/") ? text->substr(2) : *text);
    spec.second_bias = ratio == spec.duty.bias[1];
    if (ratio != spec.duty.bias[0] && !spec.second_bias) {
        keys.section.fail(
            "bias",
            fmt::format("bias can't be {} on the {} at duty {}; give \"1/{}\" or \"1/{}\"", in_quotes(*text),
                        keys.chip.title, spec.duty.rows, spec.duty.bias[0], spec.duty.bias[1]));
    }
}

void read_contrast_range(DisplayKeys& keys, PageSpec& spec) {
    const auto& regulator = spec.facts().regulator;
    const int last = spec.facts().contrast_steps - 1;
    int safe = last;
    while (regulator && regulator->estimated_v0(spec.resistor_ratio, safe) > regulator->absolute_maximum_v0) {
        --safe;
    }
    const auto given = keys.section.integer("contrast_max", 0, last);
    chip::ContrastRange range{.max = given.value_or(safe)};
    range.initial = std::min(spec.facts().contrast_steps / 2, range.max);
    if (given && *given < last) {
        range.limit_reason = "the configuration sets contrast_max; raise it there";
    } else if (regulator && range.max < last) {
        range.limit_reason = fmt::format(
            "with resistor_ratio = {}, higher steps likely take V0 past the chip's absolute maximum of {} V; "
            "lower resistor_ratio, or set contrast_max",
            spec.resistor_ratio, regulator->absolute_maximum_v0);
    }
    if (regulator && range.max > safe) {
        keys.section.warn(
            "contrast_max",
            fmt::format(
                "contrast {} likely gives a V0 of {:.1f} V, above the chip's absolute maximum of {} V; "
                "unless the module has its own resistors, give contrast_max = {}",
                range.max, regulator->estimated_v0(spec.resistor_ratio, range.max),
                regulator->absolute_maximum_v0, safe));
    }
    spec.contrast = range;
}

void read_lcd_drive(DisplayKeys& keys, PageSpec& spec) {
    using PowerControl = PageSpec::PowerControl;
    Section& section = keys.section;
    const PageFacts& facts = spec.facts();
    if (may_have(keys, facts.power_circuits, "bias", "bias command")) {
        read_bias(keys, spec);
    }
    if (may_have(keys, facts.regulator.has_value(), "resistor_ratio", "internal resistors for V0")) {
        spec.resistor_ratio = section.integer("resistor_ratio", 0, 7).value_or(4);
    }
    if (may_have(keys, facts.contrast != PageFacts::ContrastCommand::none, "contrast_max",
                 "contrast control")) {
        read_contrast_range(keys, spec);
    }
    if (facts.oled.pump) {
        spec.power_control =
            section
                .choice<PowerControl>("power_control", {{"internal", PowerControl::internal},
                                                        {"external", PowerControl::external}})
                .value_or(PowerControl::internal);
    } else if (may_have(keys, facts.power_circuits, "power_control", "power circuits")) {
        spec.power_control =
            section
                .choice<PowerControl>("power_control", {{"internal", PowerControl::internal},
                                                        {"external-vout", PowerControl::external_vout},
                                                        {"external-v0", PowerControl::external_v0},
                                                        {"external", PowerControl::external}})
                .value_or(PowerControl::internal);
    }
    spec.vlcd_settle = std::chrono::milliseconds{section.integer("vlcd_settle_ms", 0, 5000).value_or(50)};
}

void read_clock(DisplayKeys& keys, PageSpec& spec) {
    Section& section = keys.section;
    if (!may_have(keys, spec.facts().clock_input, "clock_pwm", "need of a clock")) {
        return;
    }
    spec.clock = read_pwm(section, "clock_pwm");
    // CL must stay high and low for 70 us each.
    const auto hz = section.integer("clock_hz", 500, 7000);
    if (spec.clock) {
        spec.clock->period = io::Duration{1s} / hz.value_or(2000);
    } else if (hz) {
        section.missing("clock_pwm", "\"GPIO18\"");
    }
}

[[noreturn]] void refuse_command(const DisplayKeys& keys, std::uint8_t byte) {
    std::string message = fmt::format(
        "init_commands has 0x{:02X}, which the {}'s datasheet forbids; remove it", byte, keys.chip.title);
    const auto types = chip::chip_types();
    const auto relative = std::ranges::find(types, keys.chip.name, &chip::ChipType::shares_settings_with);
    if (relative != types.end() || !keys.chip.aliases.empty()) {
        message += fmt::format(", or if the module has a related chip, give that as chip = \"{}\"",
                               relative != types.end() ? relative->name : keys.chip.aliases.front());
    }
    keys.section.fail("init_commands", message);
}

void read_init_commands(DisplayKeys& keys, PageSpec& spec) {
    Section& section = keys.section;
    const auto bytes = section.integers("init_commands", 0, 255).value_or(std::vector<int>{});
    if (bytes.size() > most_init_commands) {
        section.fail("init_commands", fmt::format("init_commands has {} bytes; give at most {}", bytes.size(),
                                                  most_init_commands));
    }
    spec.init_commands.assign(bytes.begin(), bytes.end());
    const PageFacts& facts = spec.facts();
    for (const auto command : split_commands(facts, spec.init_commands)) {
        if (!keys.given_as_alias && !facts.takes_any_init_command && !is_command(facts, command.front())) {
            refuse_command(keys, command.front());
        }
        if (const int length = 1 + count_arguments(facts, command.front()); std::ssize(command) < length) {
            section.fail(
                "init_commands",
                length == 2
                    ? "init_commands ends with the first byte of a two-byte command; add the second"
                    : fmt::format("init_commands ends within a command of {} bytes; add the rest", length));
        }
    }
    if (const auto own = find_drivers_register(facts, spec.init_commands)) {
        section.warn("init_commands",
                     fmt::format("0x{:02X} in init_commands sets a register that lcdfb sets too, so healing "
                                 "undoes it; describe the module with the other keys",
                                 *own));
    }
}

}  // namespace

PageSpec read_spec(DisplayKeys& keys) {
    PageSpec spec{.type = &keys.chip};
    const ChipList list = read_bus(keys, spec);
    const int oled_contrast = spec.is_oled() ? add_usual_oled_keys(keys) : 0;
    if (may_have(keys, spec.is_oled(), "com_pins", "choice of COM pins")) {
        spec.com_alternating =
            keys.section.choice<bool>("com_pins", {{"alternating", true}, {"sequential", false}})
                .value_or(true);
    }
    read_geometry(keys, list, spec);
    read_page_wiring(keys, list, spec);
    read_lcd_drive(keys, spec);
    if (spec.is_oled() && spec.contrast) {
        spec.contrast->initial = std::min(oled_contrast, spec.contrast->max);
    }
    read_clock(keys, spec);
    read_init_commands(keys, spec);
    spec.hardware_scroll = keys.section.boolean("hardware_scroll").value_or(true);
    return spec;
}

}  // namespace lcdfb::config::page
