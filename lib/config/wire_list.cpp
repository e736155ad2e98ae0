#include "config/wire_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "config/lines.hpp"
#include "io/pi_header.hpp"

namespace lcdfb::config {
namespace {

// A peripheral's pins as the usual overlays place them.
struct SpiPins {
    std::string_view device;
    unsigned data, clock, select;
};
constexpr SpiPins spi_pins[] = {{"spidev0.0", 10, 11, 8},
                                {"spidev0.1", 10, 11, 7},
                                {"spidev1.0", 20, 21, 18},
                                {"spidev1.1", 20, 21, 17},
                                {"spidev1.2", 20, 21, 16}};

class WiringTable {
public:
    explicit WiringTable(const io::Wiring& wiring) : on_pi_{is_on_pi(wiring.gpiochip)} {}

    void add_line(const std::string& signal, const io::Line& given, const std::string& key) {
        const auto parts = io::split_chip(given);
        const io::Line& line = parts ? parts->line : given;
        const auto* name = std::get_if<std::string>(&line);
        const auto offset = name != nullptr ? io::bcm_number(*name) : std::get<unsigned>(line);
        if (offset && (parts ? is_on_pi(parts->chip) : on_pi_)) {
            add_gpio(signal, *offset, key);
        } else {
            const auto* text = std::get_if<std::string>(&given);
            add({signal,
                 text != nullptr ? *text : fmt::format("line {}", std::get<unsigned>(given)),
                 {},
                 key});
        }
    }

    void add_spi(const std::string& path, const std::string& select) {
        const std::string device = std::filesystem::path{path}.filename();
        const auto* pins = std::ranges::find(spi_pins, device, &SpiPins::device);
        if (on_pi_ && pins != std::end(spi_pins)) {
            add_gpio("SI", pins->data, "spi");
            add_gpio("SCL", pins->clock, "spi");
            add_gpio(select, pins->select, "spi");
        } else {
            add({"SI, SCL, " + select, path, {}, "spi"});
        }
    }

    void add_i2c(const std::string& path) {
        if (on_pi_ && path == "/dev/i2c-1") {
            add_gpio("SDA", 2, "i2c");
            add_gpio("SCL", 3, "i2c");
        } else {
            add({"SDA, SCL", path, {}, "i2c"});
        }
    }

    void add_dimmer(const KeyedDimmer& dimmer) {
        const io::DimmerSettings& settings = dimmer.settings;
        const std::string signal = dimmer.key == "clock_pwm" ? "CL" : "BACKLIGHT";
        if (settings.gpio) {
            add_gpio(signal, *settings.gpio, dimmer.key);
        } else if (settings.kind == io::DimmerSettings::Kind::pwm) {
            add({signal, fmt::format("{} channel {}", settings.device, settings.channel), {}, dimmer.key});
        } else {
            add({signal, settings.device, {}, dimmer.key});
        }
    }

    std::vector<WiringRow> wires;

private:
    void add_gpio(const std::string& signal, unsigned gpio, const std::string& key) {
        add({signal, fmt::format("GPIO{}", gpio), io::header_pin(gpio), key});
    }

    // Chips on one bus share its data and clock.
    void add(WiringRow wire) {
        if (std::ranges::find(wires, wire) == wires.end()) {
            wires.push_back(std::move(wire));
        }
    }

    bool on_pi_;
};

std::string numbered(std::string name, std::size_t index, std::size_t count) {
    return count == 1 ? std::move(name) : fmt::format("{} of chip {}", name, index + 1);
}

std::string signal_name(const DisplayConfig& display, std::string role, std::size_t index) {
    const std::size_t count = display.wiring.count(role);
    if (role.starts_with("data")) {
        // A character chip's 4-bit bus is the upper half of its pins.
        const std::size_t first = display.traits.characters ? 8 - count : 0;
        return fmt::format("{}{}{}", chip::chip_type(display.chip).data_pins, first + index,
                           role == "data" ? "" : " (lower half)");
    }
    std::ranges::transform(role, role.begin(), [](unsigned char letter) { return std::toupper(letter); });
    return numbered(role, index, count);
}

bool is_claimed(const WiringRow& wire) {
    return wire.key.starts_with("pins.");
}

// What displays may share among their pins has been checked when the file was read.
bool collide(const WiringRow& own, const WiringRow& others) {
    return own.header_pin && own.line == others.line && is_claimed(own) && !is_claimed(others);
}

}  // namespace

std::string WiringRow::place() const {
    return header_pin ? fmt::format("{:7} header pin {}", line, *header_pin) : line;
}

std::vector<WiringRow> list_module_wires(const DisplayConfig& display) {
    WiringTable list{display.wiring};
    if (const auto* page = std::get_if<chip::PageSpec>(&display.spec)) {
        const auto& devices = page->spi.devices;
        for (std::size_t index = 0; index < devices.size(); ++index) {
            list.add_spi(devices[index], numbered("CS", index, devices.size()));
        }
        if (page->bus == chip::PageBus::i2c) {
            list.add_i2c(page->i2c.device);
        }
    }
    if (const auto* text = std::get_if<chip::CharacterSpec>(&display.spec);
        text != nullptr && text->backpack) {
        list.add_i2c(text->backpack->device);
    }
    for (const auto& [role, lines] : display.wiring.pins) {
        for (std::size_t index = 0; index < lines.size(); ++index) {
            list.add_line(signal_name(display, role, index), lines[index], "pins." + role);
        }
    }
    for (const KeyedDimmer& dimmer : display.dimmers()) {
        list.add_dimmer(dimmer);
    }
    return list.wires;
}

std::vector<WiringRow> list_wires(const DisplayConfig& display) {
    WiringTable list{{.gpiochip = display.inputs.gpiochip}};
    list.wires = list_module_wires(display);
    for (const input::SwitchSpec& each : display.inputs.switches) {
        list.add_line(each.active_high ? "switch to 3.3 V" : "switch to ground", each.line,
                      "buttons." + each.name);
    }
    if (const auto& encoder = display.inputs.encoder) {
        list.add_line("encoder's A", encoder->lines[0], "encoder.pins");
        list.add_line("encoder's B", encoder->lines[1], "encoder.pins");
    }
    return list.wires;
}

std::vector<std::string> find_wiring_conflicts(const Config& config, const DisplayConfig& display) {
    std::vector<std::string> conflicts;
    const auto add = [&](const WiringRow& wire, const std::string& first) {
        conflicts.push_back(fmt::format("{} is both {} and {}; give {} another line", wire.line, first,
                                        wire.signal, wire.signal));
    };
    const std::vector<WiringRow> wires =
        display.simulated ? std::vector<WiringRow>{} : list_module_wires(display);
    for (auto wire = wires.begin(); wire != wires.end(); ++wire) {
        if (const auto first = std::ranges::find(wires, wire->line, &WiringRow::line); first != wire) {
            add(*wire, first->signal);
        }
    }
    for (const DisplayConfig& other : config.displays) {
        if (other.simulated || other.name == display.name || wires.empty()) {
            continue;
        }
        for (const WiringRow& others : list_module_wires(other)) {
            const auto wire =
                std::ranges::find_if(wires, [&](const WiringRow& own) { return collide(own, others); });
            if (wire != wires.end()) {
                add(*wire, fmt::format("{} of display {}", others.signal, other.name));
            }
        }
    }
    return conflicts;
}

}  // namespace lcdfb::config
