#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>

#include "io/clock.hpp"

// The devices beside GPIO lines. Failures throw DeviceError.
namespace lcdfb::io {

struct SpiSettings {
    std::string path;
    std::uint32_t hz = 0;
    int mode = 0;
    /// The least time for which chip select stays active after a message's last clock.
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
    /// One transaction if the adapter can, and else several.
    virtual void write(std::span<const std::uint8_t> bytes) = 0;
    /// Exactly one, as a device needs whose first byte says what the others are. Throws MessageTooLong.
    virtual void write_message(std::span<const std::uint8_t> bytes) { write(bytes); }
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
    /// A Raspberry Pi's pin that the PWM drives. The chip and the channel are then looked up.
    std::optional<unsigned> gpio{};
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

/// The name of the video mode in which a scan is played, by which other programs can tell it from a picture.
inline constexpr const char* scan_mode_name = "lcdfb";

/// What the system says of a DPI output. No call tells which bus format is really in use.
struct DpiSetup {
    /// MEDIA_BUS_FMT_RGB888_1X24, in which bit n of a pixel comes out on GPIO 4 + n.
    static constexpr std::uint32_t rgb888 = 0x100A;

    /// Such as "/dev/dri/card1".
    std::string card;
    /// It is the RP1 of a Pi 5, and not the processor of an earlier Pi.
    bool on_rp1 = false;
    /// Only Raspberry Pi's own kernels take the format from the device tree.
    bool raspberry_pi_kernel = false;
    /// What the device tree asks for.
    std::optional<std::uint32_t> bus_format{};
    std::string color_order = "rgb";
    std::set<unsigned> gpios{};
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
    /// The buffer that is not playing. Nothing may be drawn in it while a flip is pending.
    virtual Buffer back_buffer() = 0;
    /// Has the buffers swapped at the next frame's edge, and returns at once. The first call starts the
    /// output. After that one, another thread may be in wait_for_frame().
    virtual void request_flip() = 0;
    /// Waits for the end of the frame that is playing, and returns whether a pending flip is done now.
    /// Throws if the output has stopped.
    virtual bool wait_for_frame() = 0;
};

}  // namespace lcdfb::io
