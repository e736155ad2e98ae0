#pragma once

#include <atomic>
#include <memory>
#include <set>
#include <string>

#include "io/clock.hpp"
#include "io/devices.hpp"
#include "io/gpio.hpp"

namespace lcdfb::io {

/// A board: the kernel, or the simulator in its place. It outlives whatever it opens, and each call throws a
/// DeviceError that names the device and the cure.
class Hardware {
public:
    virtual ~Hardware() = default;

    virtual Clock& clock() = 0;
    /// `which` is a label, a name or a path; an empty one finds the board's pin header.
    virtual std::unique_ptr<GpioChip> open_gpio(const std::string& which) = 0;
    virtual std::unique_ptr<SpiDevice> open_spi(const SpiSettings& settings) = 0;
    virtual std::unique_ptr<I2cDevice> open_i2c(const std::string& path, int address) = 0;
    virtual std::unique_ptr<Dimmer> open_dimmer(const DimmerSettings& settings) = 0;
    /// "CAUSE; CURE" where a PWM that is given by its chip and channel seems to reach no pin; else empty.
    /// `claimed_gpios` are those that the display takes as lines.
    virtual std::string dimmer_warning(const DimmerSettings& /*settings*/,
                                       const std::set<unsigned>& /*claimed_gpios*/) {
        return {};
    }
    virtual std::unique_ptr<Registers> map_registers(const std::string& path, std::size_t size) = 0;
    /// Opens nothing. An empty `card` finds the one that has a DPI output.
    virtual DpiSetup find_dpi(const std::string& card) = 0;
    virtual std::unique_ptr<Scanout> open_scanout(const std::string& card, const VideoMode& mode) = 0;
    /// Records that a program had a DPI pin as a GPIO line. That outlasts the program, until the next boot.
    virtual void note_taken_from_dpi(unsigned gpio) { taken_from_dpi_ |= 1U << gpio; }
    virtual bool was_taken_from_dpi(unsigned gpio) { return (taken_from_dpi_ >> gpio & 1U) != 0; }

private:
    std::atomic<std::uint32_t> taken_from_dpi_ = 0;
};

}  // namespace lcdfb::io
