#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/hardware.hpp"
#include "sim/violation.hpp"
#include "sim/wires.hpp"

namespace lcdfb::sim {

class Circuit;

/// How the DPI output is set up. As it stands, it is lcdfb's overlay with every pin, on a Raspberry Pi's
/// kernel.
struct DpiOptions {
    static constexpr std::uint32_t rgb666 = 0x1009;
    static constexpr std::uint32_t rgb888 = 0x100A;

    /// What the device tree asks for.
    std::uint32_t bus_format = rgb888;
    /// GPIO4 up to this one are routed to it.
    unsigned last_gpio = 27;
    /// Another kernel plays RGB666 whatever is asked for, and has no gpiomem.
    bool raspberry_pi_kernel = true;
    /// Without this, a Raspberry Pi's kernel plays RGB666 too.
    bool connector_probed = true;
};

struct BoardOptions {
    /// The GPIO chip's label. "pinctrl-rp1" has the RP1's registers, "pinctrl-bcm..." the BCM's.
    std::string label = "pinctrl-bcm2711";
    /// Decides the order in which the lines of one call change.
    std::uint32_t seed = 1;
    /// How long a GPIO call takes. The lines change at its end.
    io::Duration gpio_call{};
    /// How long a store to a BCM register takes.
    io::Duration register_store{};
    std::uint32_t i2c_hz = 100'000;
    /// The labels of further GPIO chips. Line 5 of "expander" is the wire "expander:5".
    std::vector<std::string> other_chips{};
    DpiOptions dpi{};
    /// The most bytes that the I2C adapter writes at once; more throw io::MessageTooLong. 0 is no limit.
    std::size_t i2c_max_message = 0;
};

/// What the host has done so far.
struct Traffic {
    std::uint64_t gpio_calls = 0;
    std::uint64_t register_stores = 0;
    std::uint64_t register_loads = 0;
    std::uint64_t spi_messages = 0;
    std::uint64_t spi_bytes = 0;
    std::uint64_t i2c_transactions = 0;
    std::uint64_t i2c_bytes = 0;
};

struct DimmerState {
    int percent = 0;
    io::Duration period{};
};

/// A chip on an I2C bus. Each call comes at the time of its byte's acknowledge.
class I2cTarget {
public:
    virtual ~I2cTarget() = default;
    /// The chip has been addressed, so a new message begins.
    virtual void on_i2c_start() {}
    virtual void on_i2c_write(std::uint8_t byte) = 0;
    virtual std::uint8_t on_i2c_read() = 0;
};

enum class DeviceFault {
    none,
    /// It can't be opened, and calls on what is open fail.
    missing,
    /// It opens, but every call on it fails.
    failing,
};

/// A board in place of the kernel, with models on its wires. Any thread may call it and what it opens.
///
/// Its clock starts at 0, when the models get power, and moves only by waits and by the time that transfers
/// take. Every name but those of `other_chips` opens the header's GPIO chip. A released output keeps its
/// level, and an input rests at its pull: high on GPIO 0 to 8, else low.
class Board : public io::Hardware {
public:
    /// The GPIO chip's name for set_fault().
    static constexpr const char* gpio_device = "gpio";
    /// The most violations that are kept; later ones are only counted.
    static constexpr std::size_t kept_violations = 64;

    Board();
    explicit Board(BoardOptions options);
    ~Board() override;

    io::Clock& clock() override;
    std::unique_ptr<io::GpioChip> open_gpio(const std::string& which) override;
    std::unique_ptr<io::SpiDevice> open_spi(const io::SpiSettings& settings) override;
    std::unique_ptr<io::I2cDevice> open_i2c(const std::string& path, int address) override;
    std::unique_ptr<io::Dimmer> open_dimmer(const io::DimmerSettings& settings) override;
    /// A store moves only lines that are outputs. On the RP1 it takes 25 ns and joins a queue, which is held
    /// back for 2 us, or until a load, and then lands 25 ns a store. A load takes 300 ns there.
    /// What a GPIO call sets joins the same queue.
    std::unique_ptr<io::Registers> map_registers(const std::string& path, std::size_t size) override;
    io::DpiSetup find_dpi(const std::string& card) override;
    /// In RGB888, plays bit n of each pixel onto GPIO 4 + n, unless that line has been claimed as a GPIO
    /// output. In RGB666, the lowest two bits of each colour are left out, and the others move down. Blanking
    /// is low.
    std::unique_ptr<io::Scanout> open_scanout(const std::string& card, const io::VideoMode& mode) override;

    /// The wire of a GPIO line. "GPIO24" and "BCM24" are 24; any other name is a line of its own.
    Wire wire(const io::Line& line);
    /// "/dev/spidev0.0" and "/dev/spidev0.1" are on one bus.
    SpiWires spi_wires(const std::string& path);
    /// A wire between two models, which rests at `pull` while neither drives it.
    Wire add_wire(std::string name, bool pull = false);
    /// Puts a chip on an I2C bus; nullptr takes it off.
    void attach_i2c(const std::string& path, int address, I2cTarget* target);

    bool level(Wire wire) const;
    bool level(const io::Line& line) { return level(wire(line)); }
    bool claimed(const io::Line& line);
    /// Nothing until the dimmer was first set.
    std::optional<DimmerState> dimmer(const std::string& device, unsigned channel = 0) const;
    Traffic traffic() const;

    /// The first `kept_violations` since they were last cleared.
    std::vector<Violation> violations() const;
    std::uint64_t violation_count() const;
    void clear_violations();

    /// From now on, writes the wires that have a model on them as VCD; nullptr ends the trace.
    void trace(std::ostream* out);

    /// `device` is a path, a dimmer's name or `gpio_device`. The fault starts after so many more calls on it.
    void set_fault(const std::string& device, DeviceFault fault, std::uint64_t after_calls = 0);
    /// Lets another program hold a line; an empty `holder` frees it.
    void hold(const io::Line& line, std::string holder);
    /// Shorts a wire to a level; std::nullopt mends it.
    void stick(Wire wire, std::optional<bool> level);
    /// Crosses two wires between the host and the models; a second call undoes it.
    void swap(Wire first, Wire second);
    /// Noise: each wire in turn flips, then they flip back in reverse order, so {select, clock} clocks a chip
    /// that was not selected. No violation is reported for the noise itself.
    void glitch(const std::vector<Wire>& wires);

    /// Stops the board while the result lives, so that a model's state can be read from any thread.
    [[nodiscard]] std::unique_lock<std::recursive_mutex> lock() const;

private:
    friend class Device;
    struct Impl;

    Circuit& circuit();

    std::unique_ptr<Impl> impl_;
};

}  // namespace lcdfb::sim
