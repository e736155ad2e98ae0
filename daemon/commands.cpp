#include "commands.hpp"

#include <fmt/core.h>

#include "account.hpp"
#include "chip/scan/guard.hpp"
#include "config/spelling.hpp"
#include "config/wire_list.hpp"
#include "display/report.hpp"
#include "io/linux/hardware.hpp"

namespace lcdfb::daemon {

void log_warnings(const config::Config& config) {
    for (const auto* warnings : {&config.hazards, &config.warnings}) {
        for (const std::string& warning : *warnings) {
            io::log(io::Priority::warning, warning);
        }
    }
    for (const config::DisplayConfig& display : config.displays) {
        for (const std::string& conflict : config::find_wiring_conflicts(config, display)) {
            display::report(display, io::Priority::warning, conflict);
        }
    }
}

void print_summary(const config::Config& config) {
    log_warnings(config);
    if (!find_group(config.daemon.group)) {
        io::log(io::Priority::warning,
                fmt::format("this machine has no group {}; make it before lcdfbd starts",
                            config::in_quotes(config.daemon.group)));
    }
    for (const config::DisplayConfig& display : config.displays) {
        const chip::Traits& traits = display.traits;
        const std::string size =
            traits.characters
                ? fmt::format("{}x{} characters", traits.characters->columns, traits.characters->rows)
                : fmt::format("{}x{} pixels", traits.glass.width, traits.glass.height);
        fmt::print("display {}: {}, {}, bus {}{}\n", display.name, display.chip, size, traits.bus,
                   display.simulated ? ", simulated" : "");
        for (const std::string& note : traits.notes) {
            fmt::print("  {}\n", io::printable(note));
        }
        for (const auto& wire :
             display.wiring_is_made_up ? std::vector<config::WiringRow>{} : config::list_wires(display)) {
            fmt::print("  {:16} {:21}  {}\n", wire.signal, io::printable(wire.place()), wire.key);
        }
        for (const std::string& device : display.inputs.devices) {
            fmt::print("  input device {}\n", io::printable(device));
        }
        for (const auto& [name, layer] : display.layers) {
            fmt::print("  layer {}: {}x{} at {},{}, z {}\n", name, layer.width, layer.height, layer.x,
                       layer.y, layer.z);
        }
    }
}

bool switch_off(const config::Config& config) {
    const auto kernel = io::linux_hardware();
    bool all_dark = true;
    for (const config::DisplayConfig& display : config.displays) {
        const auto* spec = std::get_if<chip::ScanSpec>(&display.spec);
        if (spec == nullptr || display.simulated) {
            continue;
        }
        try {
            chip::scan::switch_off(*spec,
                                   {.hardware = *kernel, .wiring = display.wiring, .name = display.name});
        } catch (const std::runtime_error& error) {
            display::report(display, io::Priority::error, error.what());
            all_dark = false;
        }
    }
    return all_dark;
}

}  // namespace lcdfb::daemon
