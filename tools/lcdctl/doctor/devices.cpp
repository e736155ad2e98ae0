#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>

#include "checks.hpp"
#include "chip/scan/dpi_evidence.hpp"
#include "config/lines.hpp"
#include "io/error.hpp"
#include "io/gpiomem.hpp"
#include "io/linux/device_file.hpp"
#include "io/linux/devices.hpp"
#include "io/linux/dpi_setup.hpp"
#include "io/linux/evdev.hpp"
#include "io/linux/gpio_chip.hpp"
#include "io/linux/hardware.hpp"
#include "io/linux/pi_pwm.hpp"

namespace lcdfb::lcdctl {
namespace {

class DeviceChecker {
public:
    DeviceChecker(const config::DisplayConfig& display, bool daemon_runs)
        : display_{display}, daemon_runs_{daemon_runs} {}

    void check(const chip::PageSpec& spec) {
        for (const std::string& path : spec.spi.devices) {
            check_node(path, io::cure_for_missing_spi(path));
        }
        if (spec.bus == chip::PageBus::i2c) {
            check_node(spec.i2c.device, io::cure_for_missing_i2c(spec.i2c.device));
        }
    }

    void check(const chip::CharacterSpec& spec) {
        if (spec.backpack) {
            check_node(spec.backpack->device, io::cure_for_missing_i2c(spec.backpack->device));
        }
    }

    void check(const chip::ScanSpec& spec) {
        if (spec.bus == chip::ScanBus::dpi) {
            attempt([&] { check_dpi(spec, io::read_dpi_setup(spec.drm_card)); });
        }
    }

    void check_dimmer(const config::KeyedDimmer& dimmer) {
        attempt([&] {
            const io::DimmerSettings found = io::resolve_pwm_pin(dimmer.settings);
            const std::string folder = io::dimmer_folder(found);
            add(Verdict::ok, found.gpio ? fmt::format("GPIO{} is routed to channel {} of {}", *found.gpio,
                                                      found.channel, folder)
                                        : folder + " exists");
            if (const std::string warning = io::pwm_routing_warning(found, config::pi_gpios(display_.wiring));
                !warning.empty()) {
                // Without its clock, the glass gets DC.
                add(dimmer.key == "clock_pwm" ? Verdict::problem : Verdict::warning,
                    fmt::format("{}: {}", dimmer.key, warning));
            }
            if (found.gpio && !pwm_channels_.emplace(folder, found.channel).second) {
                add(Verdict::problem,
                    "clock_pwm and backlight_pwm are one channel on this board, so dimming "
                    "would stop the clock; move one of them to another channel");
            }
        });
    }

    void check_gpio() {
        if (display_.wiring.pins.empty()) {
            return;
        }
        const auto chips = io::names_in("/dev", "gpiochip");
        const auto opens = [](const std::string& name) {
            return ::access(("/dev/" + name).c_str(), R_OK | W_OK) == 0;
        };
        if (!chips.empty() && std::ranges::none_of(chips, opens)) {
            check_node("/dev/" + chips.front(), "");
            add(Verdict::warning,
                "this user may not look at the GPIO lines; to check them, run lcdctl doctor with sudo");
            return;
        }
        check_lines();
    }

    // A button that does not work never takes the picture away, so these are only warnings.
    void check_buttons() {
        const input::InputSpec& inputs = display_.inputs;
        for (const input::SwitchSpec& each : inputs.switches) {
            check_button_line("buttons." + each.name, each.line);
        }
        if (inputs.encoder) {
            for (const io::Line& line : inputs.encoder->lines) {
                check_button_line("encoder.pins", line);
            }
        }
        for (const std::string& device : inputs.devices) {
            const std::vector<std::string> nodes = io::find_evdev_nodes(device);
            const std::vector<std::string> names = io::evdev_names();
            nodes.empty()
                ? add(Verdict::warning, fmt::format("input device \"{}\" is not plugged in{}", device,
                                                    names.empty() ? ""
                                                                  : fmt::format("; this machine has \"{}\"",
                                                                                fmt::join(names, "\", \""))))
                : add(Verdict::ok,
                      fmt::format("input device \"{}\" is {}", device, fmt::join(nodes, " and ")));
        }
    }

    std::vector<Finding> findings;

private:
    void add(Verdict verdict, std::string text) { findings.push_back({verdict, std::move(text)}); }

    template <typename Check>
    void attempt(const Check& check) {
        try {
            check();
        } catch (const io::DeviceError& error) {
            // A chip that is missing is so for each of its lines.
            if (std::ranges::find(findings, error.what(), &Finding::text) == findings.end()) {
                add(Verdict::problem, error.what());
            }
        }
    }

    // It is not opened, since the daemon's user matters and not this one.
    void check_node(const std::string& path, const std::string& cure_if_missing) {
        struct stat status {};
        if (::stat(path.c_str(), &status) != 0) {
            const int error = errno;
            add(Verdict::problem, io::open_failure(path, error, cure_if_missing));
        } else if (!S_ISCHR(status.st_mode)) {
            add(Verdict::problem, path + " is not a device; " + cure_if_missing);
        } else if (io::is_for_root_alone(status)) {
            add(Verdict::warning,
                fmt::format("the service can't open {}; {}", path, io::cure_for_root_alone));
        } else {
            add(Verdict::ok, path + " exists");
        }
    }

    void check_dpi(const chip::ScanSpec& spec, const io::DpiSetup& setup) {
        check_node(setup.card, io::cure_for_missing_dpi);
        std::string problem = chip::scan::why_dpi_is_wrong(spec, setup);
        if (problem.empty() && io::dpi_block_plays_rgb888() == false) {
            problem =
                "the DPI output is not playing RGB888, so its signals are on the wrong pins; cut the "
                "module's "
                "power, and use Raspberry Pi's own kernel";
        }
        // A daemon may have measured the signals. Where it has not, it gives this as its own reason.
        if (problem.empty() && !daemon_runs_) {
            problem = chip::scan::why_dpi_is_unproven(spec, setup);
        }
        if (!problem.empty()) {
            add(Verdict::problem, problem);
        }
    }

    void check_lines() {
        const auto kernel = io::linux_hardware();
        io::LineFinder finder{*kernel, display_.wiring.gpiochip};
        const std::size_t before = findings.size();
        std::vector<const io::GpioChip*> chips;
        for (const auto& role : display_.wiring.pins) {
            for (const io::Line& line : role.second) {
                attempt([&] {
                    const io::LineFinder::Found found = finder.find(role.first, line);
                    check_line(*found.chip, role.first, found.offset);
                    if (std::ranges::find(chips, found.chip) == chips.end()) {
                        chips.push_back(found.chip);
                    }
                });
            }
        }
        const bool all_free = findings.size() == before;
        for (const io::GpioChip* chip : chips) {
            if (all_free) {
                add(Verdict::ok, fmt::format("no other program holds the lines on {}", chip->label()));
            }
            check_node(chip->path(), "");
            if (const auto* layout = io::register_layout(chip->label());
                layout != nullptr && display_.wiring.access == io::GpioAccess::gpiomem) {
                check_node(layout->device, io::cure_for_missing_registers);
            }
        }
    }

    void check_button_line(const std::string& key, const io::Line& line) {
        try {
            const auto kernel = io::linux_hardware();
            io::LineFinder finder{*kernel, display_.inputs.gpiochip, ""};
            const io::LineFinder::Found found = finder.find(key, line);
            if (is_held_by_another(found.chip->line(found.offset))) {
                throw io::DeviceError{io::why_busy(*found.chip, found.offset)};
            }
        } catch (const io::DeviceError& error) {
            add(Verdict::warning, fmt::format("{}: {}", key, error.what()));
        }
    }

    bool is_held_by_another(const io::LineInfo& line) const {
        return line.used && !(daemon_runs_ && line.holder == io::gpio_consumer);
    }

    void check_line(const io::GpioChip& chip, const std::string& role, unsigned offset) {
        const bool dpi_drives_it =
            display_.traits.bus == "dpi" && role != "dispoff" && role != "vlcd" && role != "backlight";
        const io::LineInfo line = chip.line(offset);
        // A pin that DPI has may count as used, but by nobody with a name.
        if (dpi_drives_it ? !line.holder.empty() : is_held_by_another(line)) {
            add(Verdict::problem, fmt::format("pins.{}: {}", role, io::why_busy(chip, offset)));
        }
    }

    const config::DisplayConfig& display_;
    bool daemon_runs_;
    std::set<std::pair<std::string, unsigned>> pwm_channels_;
};

}  // namespace

std::vector<Finding> check_devices(const config::DisplayConfig& display, bool daemon_runs) {
    DeviceChecker checker{display, daemon_runs};
    std::visit([&](const auto& spec) { checker.check(spec); }, display.spec);
    checker.check_gpio();
    for (const config::KeyedDimmer& dimmer : display.dimmers()) {
        checker.check_dimmer(dimmer);
    }
    checker.check_buttons();
    return checker.findings;
}

}  // namespace lcdfb::lcdctl
