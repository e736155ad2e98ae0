#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "io/clock.hpp"

// The devices beside GPIO lines. Failures throw DeviceError.
namespace lcdfb::io {

struct SpiSettings {
    std::string path;
    std::uint32_t hz = 0;
    int mode = 0;
    /// How long chip select stays active after a message's last clock.
    Duration select_hold{};
};

class SpiDevice {
public:
    virtual ~SpiDevice() = default;
    /// Sends any number of bytes, top bit first, and returns when they are on the wire.
    virtual void write(std::span<const std::uint8_t> bytes) = 0;
};

class I2cDevice {
public:
    virtual ~I2cDevice() = default;
    /// One transaction.
    virtual void write(std::span<const std::uint8_t> bytes) = 0;
    virtual std::uint8_t read() = 0;
};

/// A kernel device that makes a pulse train or dims a light.
struct DimmerSettings {
    enum class Kind { pwm, led, backlight };
    Kind kind = Kind::pwm;
    /// Its name under /sys/class/pwm, leds or backlight, such as "pwmchip0".
    std::string device;
    /// For a PWM only.
    unsigned channel = 0;
    Duration period{};
};

class Dimmer {
public:
    virtual ~Dimmer() = default;
    /// The duty cycle or the brightness, 0 to 100. It stays after the device is closed.
    virtual void set_percent(int percent) = 0;
};

/// A mapped block of 32-bit registers, addressed in bytes.
class Registers {
public:
    virtual ~Registers() = default;
    virtual void store(std::size_t offset, std::uint32_t value) = 0;
    virtual std::uint32_t load(std::size_t offset) = 0;
};

/// One direction of a video mode, in pixels or lines.
struct VideoAxis {
    int active = 0;
    int front_porch = 1;
    int sync = 1;
    int back_porch = 1;

    int total() const { return active + front_porch + sync + back_porch; }
};

struct VideoMode {
    int clock_khz = 0;
    VideoAxis horizontal;
    VideoAxis vertical;
};

/// A display output that plays one of two XRGB8888 buffers again and again, until it is destroyed.
class Scanout {
public:
    struct Buffer {
        std::span<std::uint32_t> pixels;
        /// From one row to the next, in pixels.
        std::size_t stride = 0;
    };

    virtual ~Scanout() = default;
    /// The buffer that is not playing.
    virtual Buffer back_buffer() = 0;
    /// Swaps the buffers at a frame's edge and waits for that. The first call starts the output.
    virtual void flip() = 0;
    /// Waits for the end of the frame that is playing; throws if the output has stopped.
    virtual void wait_for_frame() = 0;
};

}  // namespace lcdfb::io
