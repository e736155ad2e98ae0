#include "io/linux/hardware.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "io/drm/scanout.hpp"
#include "io/files.hpp"
#include "io/linux/clock.hpp"
#include "io/linux/devices.hpp"
#include "io/linux/dpi_setup.hpp"
#include "io/linux/gpio_chip.hpp"
#include "io/linux/pi_pwm.hpp"

namespace lcdfb::io {
namespace {

class LinuxHardware final : public Hardware {
public:
    Clock& clock() override { return clock_; }

    std::unique_ptr<GpioChip> open_gpio(const std::string& which) override {
        return std::make_unique<KernelGpioChip>(find_gpio_device(which));
    }

    std::unique_ptr<SpiDevice> open_spi(const SpiSettings& settings) override {
        return open_spidev(settings);
    }

    std::unique_ptr<I2cDevice> open_i2c(const std::string& path, int address) override {
        return open_i2c_dev(path, address);
    }

    std::unique_ptr<Dimmer> open_dimmer(const DimmerSettings& settings) override {
        return open_sysfs_dimmer(settings);
    }

    std::string dimmer_warning(const DimmerSettings& settings,
                               const std::set<unsigned>& claimed_gpios) override {
        return pwm_routing_warning(settings, claimed_gpios);
    }

    std::unique_ptr<Registers> map_registers(const std::string& path, std::size_t size) override {
        return map_device(path, size);
    }

    DpiSetup find_dpi(const std::string& card) override { return read_dpi_setup(card); }

    std::unique_ptr<Scanout> open_scanout(const std::string& card, const VideoMode& mode) override {
        return open_drm_scanout(card, mode);
    }

    void note_taken_from_dpi(unsigned gpio) override {
        Hardware::note_taken_from_dpi(gpio);
        if (const std::string path = marker_path(gpio); !path.empty()) {
            replace_file(path, "");
        }
    }

    bool was_taken_from_dpi(unsigned gpio) override {
        return Hardware::was_taken_from_dpi(gpio) || ::access(marker_path(gpio).c_str(), F_OK) == 0;
    }

private:
    // The service's folder in /run outlasts a restart of the daemon. Outside systemd there is none.
    static std::string marker_path(unsigned gpio) {
        const char* directory = std::getenv("RUNTIME_DIRECTORY");
        return directory != nullptr ? fmt::format("{}/gpio{}-taken-from-dpi", directory, gpio) : "";
    }

    MonotonicClock clock_;
};

}  // namespace

std::unique_ptr<Hardware> linux_hardware() {
    return std::make_unique<LinuxHardware>();
}

}  // namespace lcdfb::io
