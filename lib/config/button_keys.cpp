#include "config/button_keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "config/lines.hpp"
#include "config/pins.hpp"
#include "config/spelling.hpp"
#include "config/wire_list.hpp"
#include "io/log.hpp"

namespace lcdfb::config {
namespace {

constexpr std::size_t most_switches = 64;
constexpr std::size_t most_input_devices = 16;

const std::string& checked_button_name(const Section& section, std::string_view key,
                                       const std::string& name) {
    if (const std::string reason = why_no_button_name(name); !reason.empty()) {
        section.fail(key, reason);
    }
    return name;
}

input::SwitchSpec read_switch(Section& buttons, const std::string& name) {
    const std::string key = "buttons." + checked_button_name(buttons, name, name);
    if (buttons.is_value(name)) {
        return {name, read_line(buttons, name, key, buttons.text(name).value_or(""))};
    }
    Section details = buttons.inline_table(name);
    const auto pin = details.text("pin");
    const auto active_high = details.choice<bool>("active", {{"low", false}, {"high", true}});
    details.refuse_unknown_keys();
    if (!pin) {
        details.missing("pin", "5");
    }
    return {name, read_line(details, "pin", key + ".pin", *pin), active_high.value_or(false)};
}

std::vector<input::SwitchSpec> read_switches(Section buttons) {
    std::vector<input::SwitchSpec> switches;
    for (const std::string& name : buttons.keys()) {
        if (switches.size() == most_switches) {
            buttons.fail(name, fmt::format("a display has at most {} buttons; remove some", most_switches));
        }
        // TOML puts whatever follows a heading into its table.
        if (std::ranges::find(button_keys(), normalized(name)) != button_keys().end() ||
            normalized(name).ends_with("_seconds")) {
            buttons.fail(
                name,
                fmt::format(
                    "{} is a key of the display, and no button; move it above the heading of the buttons",
                    name));
        }
        switches.push_back(read_switch(buttons, name));
    }
    return switches;
}

input::EncoderSpec read_encoder(Section encoder) {
    input::EncoderSpec spec;
    const auto pins = encoder.texts("pins");
    const auto names = encoder.texts("names");
    spec.edges_per_detent = encoder.choice<int>("edges_per_detent", {{"1", 1}, {"2", 2}, {"4", 4}})
                                .value_or(spec.edges_per_detent);
    encoder.refuse_unknown_keys();
    if (!pins) {
        encoder.missing("pins", "[20, 21]");
    }
    if (pins->size() != 2) {
        encoder.fail("pins", "encoder.pins needs two lines, A and B; give its switch under buttons");
    }
    if (names && names->size() != 2) {
        encoder.fail(
            "names",
            "encoder.names needs two names; give the counterclockwise one first, as in [\"up\", \"down\"]");
    }
    for (std::size_t index = 0; index < 2; ++index) {
        spec.lines[index] = read_line(encoder, "pins", "encoder.pins", (*pins)[index]);
        spec.names[index] =
            names ? checked_button_name(encoder, "names", (*names)[index]) : spec.names[index];
    }
    return spec;
}

std::vector<std::string> read_input_devices(Section& section) {
    std::vector<std::string> devices = section.texts("input_devices").value_or(std::vector<std::string>{});
    if (devices.size() > most_input_devices || std::ranges::any_of(devices, &std::string::empty)) {
        section.fail("input_devices", fmt::format("input_devices takes up to {} names or paths, none of them "
                                                  "empty; \"lcdctl doctor\" lists the names",
                                                  most_input_devices));
    }
    return devices;
}

// Who has each line of the file.
class LineOwners {
public:
    explicit LineOwners(const std::vector<DisplayConfig>& displays) {
        for (const DisplayConfig& display : displays) {
            if (display.simulated) {
                continue;
            }
            for (const auto& [role, lines] : display.wiring.pins) {
                for (const io::Line& line : lines) {
                    keys_.emplace(canonical(line, display.wiring),
                                  fmt::format("pins.{} of display {}", role, display.name));
                }
            }
            for (const WiringRow& wire : list_module_wires(display)) {
                signals_.emplace(wire.line, fmt::format("{} of display {}", wire.signal, display.name));
            }
        }
    }

    /// Returns whether the line may be used. `key` is in `table`, and messages call it `name`.
    bool claim(const DisplayConfig& display, const io::Line& line, const Section& table,
               const std::string& key, const std::string& name) {
        const io::Wiring wiring{.gpiochip = display.inputs.gpiochip};
        io::ChipAndLine place = canonical(line, wiring);
        // A simulated display has a board of its own.
        place.chip += display.simulated ? '.' + display.name : "";
        if (const auto [owner, is_free] =
                keys_.emplace(place, fmt::format("{} of display {}", name, display.name));
            !is_free) {
            table.fail(key, fmt::format("line {} is used twice, by {} and {}; give each its own line",
                                        describe(line), owner->second, name));
        }
        warn_if_off_header(table, key, name, line, wiring);
        const auto gpio = display.simulated ? std::nullopt : pi_gpio(line, wiring);
        const auto signal = gpio ? signals_.find(fmt::format("GPIO{}", *gpio)) : signals_.end();
        if (signal != signals_.end()) {
            table.warn(key, fmt::format("{} is left out, since {} is {}; give it another line", name,
                                        signal->first, signal->second));
        }
        return signal == signals_.end();
    }

private:
    std::map<io::ChipAndLine, std::string> keys_;
    std::map<std::string, std::string> signals_;
};

}  // namespace

const std::vector<std::string>& button_keys() {
    static const std::vector<std::string> keys{"buttons", "encoder", "input_devices", "button_names",
                                               "debounce_ms"};
    return keys;
}

std::string why_no_button_name(std::string_view name) {
    if (!name.empty() && name.size() <= input::longest_button_name && io::printable(name) == name) {
        return {};
    }
    return fmt::format("a button can't be named {}; give 1 to {} bytes of printable text", in_quotes(name),
                       input::longest_button_name);
}

void read_buttons(Section& section, DisplayConfig& display) {
    input::InputSpec& inputs = display.inputs;
    inputs.gpiochip = section.text("gpiochip").value_or("");
    inputs.switches = read_switches(section.inline_table("buttons"));
    if (section.has("encoder")) {
        inputs.encoder = read_encoder(section.inline_table("encoder"));
    }
    inputs.devices = read_input_devices(section);
    if (const auto milliseconds = section.number("debounce_ms", 0, 1000)) {
        inputs.debounce =
            std::chrono::ceil<io::Duration>(std::chrono::duration<double, std::milli>{*milliseconds});
    }
    Section names = section.inline_table("button_names");
    for (const std::string& name : names.keys()) {
        display.button_names[checked_button_name(names, name, name)] =
            checked_button_name(names, name, names.text(name).value_or(""));
    }
}

void check_button_lines(std::vector<DisplayConfig>& displays, std::vector<Section>& sections) {
    if (std::ranges::none_of(displays, [](const DisplayConfig& display) {
            return display.inputs.encoder || !display.inputs.switches.empty();
        })) {
        return;
    }
    LineOwners owners{displays};
    for (std::size_t index = 0; index < displays.size(); ++index) {
        DisplayConfig& display = displays[index];
        const Section buttons = sections[index].inline_table("buttons");
        std::erase_if(display.inputs.switches, [&](const input::SwitchSpec& spec) {
            return !owners.claim(display, spec.line, buttons, spec.name, "buttons." + spec.name);
        });
        const auto claims = [&](const io::Line& line) {
            return owners.claim(display, line, sections[index].inline_table("encoder"), "pins",
                                "encoder.pins");
        };
        if (auto& encoder = display.inputs.encoder; encoder && !std::ranges::all_of(encoder->lines, claims)) {
            encoder.reset();
        }
    }
}

}  // namespace lcdfb::config
