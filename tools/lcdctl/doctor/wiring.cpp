#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "checks.hpp"
#include "chip/table.hpp"
#include "io/linux/gpio_chip.hpp"

namespace lcdfb::lcdctl {
namespace {

// By BCM number.
constexpr std::array header_pins{27, 28, 3,  5,  7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
                                 8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13};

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
    explicit WiringTable(bool on_pi) : on_pi_{on_pi} {}

    void add_line(const std::string& signal, const io::Line& line) {
        const auto* name = std::get_if<std::string>(&line);
        const auto offset = name != nullptr ? io::bcm_number(*name) : std::get<unsigned>(line);
        if (on_pi_ && offset) {
            add({signal, fmt::format("GPIO{}", *offset),
                 *offset < header_pins.size() ? std::optional{header_pins[*offset]} : std::nullopt});
        } else {
            add({signal, name != nullptr ? *name : fmt::format("line {}", std::get<unsigned>(line)), {}});
        }
    }

    void add_spi(const std::string& path, const std::string& select) {
        const std::string device = std::filesystem::path{path}.filename();
        const auto* pins = std::ranges::find(spi_pins, device, &SpiPins::device);
        if (on_pi_ && pins != std::end(spi_pins)) {
            add_line("SI", pins->data);
            add_line("SCL", pins->clock);
            add_line(select, pins->select);
        } else {
            add({"SI, SCL, " + select, path, {}});
        }
    }

    void add_i2c(const std::string& path) {
        if (on_pi_ && path == "/dev/i2c-1") {
            add_line("SDA", 2U);
            add_line("SCL", 3U);
        } else {
            add({"SDA, SCL", path, {}});
        }
    }

    void add_dimmer(const std::string& signal, const io::DimmerSettings& dimmer) {
        const bool pwm = dimmer.kind == io::DimmerSettings::Kind::pwm;
        add({signal, pwm ? fmt::format("{} channel {}", dimmer.device, dimmer.channel) : dimmer.device, {}});
    }

    std::vector<WiringRow> wires;

private:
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

std::string signal_name(const config::DisplayConfig& display, std::string role, std::size_t index) {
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

}  // namespace

std::vector<WiringRow> list_wires(const config::DisplayConfig& display, bool on_pi) {
    WiringTable list{on_pi};
    if (const auto* page = std::get_if<chip::PageSpec>(&display.spec)) {
        const auto& devices = page->spi.devices;
        for (std::size_t index = 0; index < devices.size(); ++index) {
            list.add_spi(devices[index], numbered("CS", index, devices.size()));
        }
        if (page->clock) {
            list.add_dimmer("CL", *page->clock);
        }
    }
    if (const auto* text = std::get_if<chip::CharacterSpec>(&display.spec);
        text != nullptr && text->backpack) {
        list.add_i2c(text->backpack->device);
    }
    for (const auto& [role, lines] : display.wiring.pins) {
        for (std::size_t index = 0; index < lines.size(); ++index) {
            list.add_line(signal_name(display, role, index), lines[index]);
        }
    }
    if (display.dimmer) {
        list.add_dimmer("BACKLIGHT", display.dimmer->settings);
    }
    return list.wires;
}

std::vector<Finding> check_wires(const std::vector<WiringRow>& wires) {
    std::vector<Finding> findings;
    for (auto wire = wires.begin(); wire != wires.end(); ++wire) {
        const auto first = std::ranges::find(wires, wire->line, &WiringRow::line);
        if (first != wire) {
            findings.push_back(
                {Verdict::problem, fmt::format("{} is both {} and {}; give {} another line", wire->line,
                                               first->signal, wire->signal, wire->signal)});
        }
    }
    return findings;
}

}  // namespace lcdfb::lcdctl
