#include "config/display_keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "config/button_keys.hpp"
#include "config/character/keys.hpp"
#include "config/character/unsupported.hpp"
#include "config/dimmers.hpp"
#include "config/family.hpp"
#include "config/page/keys.hpp"
#include "config/scan/keys.hpp"
#include "config/spelling.hpp"

namespace lcdfb::config {
namespace {

using namespace std::chrono_literals;

// A family without a reader here does not compile.
struct FamilyReader {
    DisplayKeys& keys;

    Spec operator()(const chip::page::PageFacts& /*facts*/) const { return page::read_spec(keys); }
    Spec operator()(const chip::character::CharacterFacts& /*facts*/) const {
        return character::read_spec(keys);
    }
    Spec operator()(const chip::scan::ScanFacts& /*facts*/) const { return scan::read_spec(keys); }
};

std::vector<Preset> all_presets() {
    std::vector<Preset> all;
    for (const auto family : {page::presets(), character::presets(), scan::presets()}) {
        all.insert(all.end(), family.begin(), family.end());
    }
    return all;
}

void read_chip(Section& section, DisplayConfig& display) {
    if (const auto module = section.one_of("module", module_names())) {
        section.add_defaults(all_presets()[*module].keys);
    }
    character::refuse_unsupported_chip(section);
    const std::vector<std::string> names = chip::chip_names();
    const auto index = section.one_of("chip", names);
    if (!index) {
        section.missing("chip", in_quotes(chip::demo_chip_type().name));
    }
    const chip::ChipType& type = chip::chip_type(names[*index]);
    DisplayKeys keys{.section = section,
                     .chip = type,
                     .given_as_alias = names[*index] != type.name,
                     .simulated = display.simulated};
    display.chip = type.name;
    display.spec = std::visit(FamilyReader{keys}, type.facts);
    display.traits = std::visit([](const auto& spec) { return chip::traits(spec); }, display.spec);
    display.wiring = std::move(keys.wiring);
}

std::optional<pixel::Format> read_format(Section& section) {
    using pixel::Format;
    const auto named = [](Format value) { return std::pair{pixel::name(value).data(), value}; };
    return section.choice<Format>("format", {named(Format::mono), named(Format::gray8), named(Format::rgb565),
                                             named(Format::xrgb8888)});
}

void read_picture_keys(Section& section, DisplayConfig& display) {
    using pixel::Dither;
    using pixel::Rotation;
    const auto named = [](Dither value) { return std::pair{pixel::name(value).data(), value}; };
    display.format = read_format(section).value_or(display.format);
    display.dither = section
                         .choice<Dither>("dither", {named(Dither::threshold), named(Dither::ordered),
                                                    named(Dither::floyd_steinberg)})
                         .value_or(display.dither);
    display.rotation = section
                           .choice<Rotation>("rotate", {{"0", Rotation::none},
                                                        {"90", Rotation::quarter},
                                                        {"180", Rotation::half},
                                                        {"270", Rotation::three_quarters}})
                           .value_or(display.rotation);
    display.update =
        section
            .choice<UpdateMode>("update", {{"auto", UpdateMode::automatic}, {"present", UpdateMode::present}})
            .value_or(display.update);
    if (display.traits.characters && display.rotation != Rotation::none) {
        section.fail("rotate", "a character display can't turn its letters; remove rotate");
    }
}

void read_first_settings(Section& section, DisplayConfig& display) {
    if (const auto& range = display.traits.contrast) {
        const auto given = parse_integer(section.text("contrast").value_or(""));
        if (given && *given > range->max && !range->limit_reason.empty()) {
            section.fail("contrast", fmt::format("contrast can't be {}; give 0 to {}: {}", *given, range->max,
                                                 range->limit_reason));
        }
        display.contrast = section.integer("contrast", 0, range->max);
    } else if (section.has("contrast")) {
        section.fail("contrast", fmt::format("the {} has no contrast register; remove contrast, and set the "
                                             "module's LCD voltage with its potentiometer",
                                             display.chip));
    }
    display.invert = section.boolean("invert");
    if (display.invert.value_or(false) && !display.traits.invert) {
        section.fail("invert",
                     fmt::format("the {} can't invert its characters; remove invert", display.chip));
    }
    display.backlight = section.integer("backlight", 0, 100);
    if (display.backlight && !display.has_backlight()) {
        section.fail("backlight",
                     "backlight is a brightness, and no backlight is wired; give its line as "
                     "pins.backlight, or add backlight_pwm, backlight_led or backlight_device");
    }
}

io::Duration read_period(Section& section, std::string_view key, double fallback) {
    constexpr double year = 365 * 24 * 3600;
    constexpr double shortest = 0.01;
    const double seconds = section.number(key, 0, year).value_or(fallback);
    if (seconds > 0 && seconds < shortest) {
        section.fail(key, fmt::format("{} is too short; give at least {}, or 0 for never", key, shortest));
    }
    return std::chrono::duration_cast<io::Duration>(std::chrono::duration<double>{seconds});
}

void read_idleness(Section& section, DisplayConfig& display) {
    display.idle_after = read_period(section, "idle_seconds", 0);
    display.idle_action =
        section.choice<IdleAction>("idle_action", {{"off", IdleAction::off}, {"dim", IdleAction::dim}})
            .value_or(display.idle_action);
    display.idle_percent = section.integer("idle_percent", 0, 100).value_or(display.idle_percent);
    if (display.idle_action == IdleAction::dim && !display.has_backlight() &&
        !(display.traits.emissive && display.traits.contrast)) {
        section.warn("idle_action", "there is no backlight to dim; wire one, or set idle_action = \"off\"");
    }
}

LayerChanges read_layer(Section& layer) {
    const auto number = [&](const char* key) {
        return layer.integer(key, std::numeric_limits<short>::min(), std::numeric_limits<short>::max());
    };
    LayerChanges changes{number("x"),
                         number("y"),
                         number("width"),
                         number("height"),
                         number("z"),
                         layer.boolean("opaque"),
                         layer.boolean("visible"),
                         read_format(layer)};
    layer.refuse_unknown_keys();
    return changes;
}

void read_layers(Section layers, DisplayConfig& display) {
    for (const std::string& name : layers.keys()) {
        if (display.layers.size() == max_layers) {
            layers.fail(name, fmt::format("a display has at most {} layers; remove some", max_layers));
        }
        try {
            check_layer_name(name);
            Section layer = layers.table(name);
            display.layers.push_back({name, apply_changes(display, std::nullopt, read_layer(layer))});
        } catch (const LayerError& error) {
            layers.fail(name, error.what());
        }
    }
}

void read_exit(Section& section, DisplayConfig& display) {
    const auto message = section.multiline_text("exit_message");
    display.exit_message = message.value_or("");
    display.on_exit = section
                          .choice<OnExit>("on_exit", {{"power-save", OnExit::power_save},
                                                      {"keep", OnExit::keep},
                                                      {"message", OnExit::message}})
                          .value_or(message ? OnExit::message : OnExit::power_save);
    if (display.on_exit == OnExit::message && !message) {
        section.missing("exit_message", "\"Shutting down\"");
    }
    if (display.on_exit != OnExit::message && message) {
        section.warn("exit_message", "exit_message is not shown; set on_exit = \"message\"");
    }
    if (display.traits.scanned && display.on_exit != OnExit::power_save) {
        section.warn("on_exit",
                     fmt::format("an {} is always switched off at exit; remove on_exit and exit_message",
                                 display.chip));
        display.on_exit = OnExit::power_save;
    }
}

}  // namespace

DisplayConfig read_display(Section& section, const std::string& name) {
    std::vector<std::string> need_no_reset = button_keys();
    need_no_reset.emplace_back("layers");
    DisplayConfig display{.name = name, .fingerprint = section.fingerprint(need_no_reset)};
    display.simulated = section.choice<bool>("backend", {{"linux", false}, {"sim", true}}).value_or(false);
    display.vcd_path = section.text("vcd").value_or("");
    if (!display.vcd_path.empty() && !display.simulated) {
        section.fail("vcd", "only the simulator writes a trace; remove vcd, or set backend = \"sim\"");
    }
    read_chip(section, display);
    display.wiring_is_made_up = display.simulated && !section.has("pins");
    read_picture_keys(section, display);
    read_dimmers(section, display);
    read_first_settings(section, display);
    display.blank_after = read_period(section, "blank_seconds", 0);
    display.heal_every = read_period(section, "heal_seconds", 5);
    display.shift_every = read_period(section, "shift_seconds", 0);
    if (display.shift_every > io::Duration{} && display.traits.characters) {
        section.fail("shift_seconds",
                     "a character display can't move its picture by a pixel; remove shift_seconds");
    }
    read_idleness(section, display);
    read_exit(section, display);
    read_layers(section.table("layers"), display);
    read_buttons(section, display);
    section.refuse_unknown_keys();
    return display;
}

std::vector<std::string> module_names() {
    std::vector<std::string> names;
    for (const Preset& preset : all_presets()) {
        names.emplace_back(preset.name);
    }
    return names;
}

}  // namespace lcdfb::config
