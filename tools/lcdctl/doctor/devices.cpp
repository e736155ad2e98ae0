#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>

#include "checks.hpp"
#include "config/lines.hpp"
#include "io/error.hpp"
#include "io/gpiomem.hpp"
#include "io/linux/device_file.hpp"
#include "io/linux/devices.hpp"
#include "io/linux/gpio_chip.hpp"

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
        if (spec.clock) {
            check_dimmer(*spec.clock);
        }
    }

    void check(const chip::CharacterSpec& spec) {
        if (spec.backpack) {
            check_node(spec.backpack->device, io::cure_for_missing_i2c(spec.backpack->device));
        }
    }

    void check(const chip::ScanSpec& spec) {
        if (spec.bus == chip::ScanBus::dpi) {
            check_node(spec.drm_card, "load the lcdfb-dpi overlay, or correct drm" +
                                          io::alternatives(spec.drm_card, "card"));
        }
    }

    void check_dimmer(const io::DimmerSettings& dimmer) {
        attempt([&] { add(Verdict::ok, io::dimmer_folder(dimmer).string() + " exists"); });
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
        attempt([&] { check_lines(io::KernelGpioChip{io::find_gpio_device(display_.wiring.gpiochip)}); });
    }

    std::vector<Finding> findings;

private:
    void add(Verdict verdict, std::string text) { findings.push_back({verdict, std::move(text)}); }

    template <typename Check>
    void attempt(const Check& check) {
        try {
            check();
        } catch (const io::DeviceError& error) {
            add(Verdict::problem, error.what());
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

    void check_lines(const io::KernelGpioChip& chip) {
        const std::size_t before = findings.size();
        for (const auto& role : display_.wiring.pins) {
            for (const io::Line& line : role.second) {
                attempt([&] { check_line(chip, role.first, chip.offset_of(line)); });
            }
        }
        if (findings.size() == before) {
            add(Verdict::ok, fmt::format("no other program holds the lines on {}", chip.label()));
        }
        check_node(chip.path(), "");
        if (const auto* layout = io::register_layout(chip.label());
            layout != nullptr && display_.wiring.access == io::GpioAccess::gpiomem) {
            check_node(layout->device, io::cure_for_missing_registers);
        }
    }

    void check_line(const io::KernelGpioChip& chip, const std::string& role, unsigned offset) {
        const bool dpi_drives_it =
            display_.traits.bus == "dpi" && role != "dispoff" && role != "vlcd" && role != "backlight";
        const io::LineInfo line = chip.line(offset);
        if (line.used && !dpi_drives_it && !(daemon_runs_ && line.holder == io::gpio_consumer)) {
            add(Verdict::problem, fmt::format("pins.{}: {}", role, chip.why_busy(offset)));
        }
    }

    const config::DisplayConfig& display_;
    bool daemon_runs_;
};

}  // namespace

std::vector<Finding> check_devices(const config::DisplayConfig& display, bool daemon_runs) {
    DeviceChecker checker{display, daemon_runs};
    std::visit([&](const auto& spec) { checker.check(spec); }, display.spec);
    checker.check_gpio();
    if (display.dimmer) {
        checker.check_dimmer(display.dimmer->settings);
    }
    return checker.findings;
}

bool is_on_pi(const config::DisplayConfig& display) {
    try {
        return io::is_pi_header(io::find_gpio_device(display.wiring.gpiochip)->info().label);
    } catch (const io::DeviceError&) {
        return config::is_raspberry_pi(display.wiring);
    }
}

}  // namespace lcdfb::lcdctl
