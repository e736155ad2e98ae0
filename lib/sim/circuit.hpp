#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/gpio.hpp"
#include "sim/device.hpp"
#include "sim/vcd.hpp"

namespace lcdfb::sim {

/// Something that moves wires by itself as time passes.
class TimedSource {
public:
    virtual ~TimedSource() = default;
    /// When it next acts; io::Time::max() for never.
    virtual io::Time next() const = 0;
    virtual void step() = 0;
};

/// The inside of a Board: the wires, who drives them, and the time. Its callers hold the board's lock.
class Circuit {
public:
    /// The wires below this number are the GPIO lines that go by their offset.
    static constexpr unsigned numbered_lines = 512;

    /// Why wires are moving.
    enum class Cause { host, claim, noise };

    explicit Circuit(std::uint32_t seed);

    const io::Time& now() const { return now_; }
    /// Runs the timed sources up to `deadline`, and moves the time there.
    void run_until(io::Time deadline);
    void run(io::Duration delay) { run_until(now_ + delay); }
    void add_source(TimedSource& source) { sources_.push_back(&source); }
    void remove_source(TimedSource& source) { std::erase(sources_, &source); }

    Wire add_wire(std::string name, bool pull);
    /// Adds a pin's role to the name that the wire has in a trace, unless it has one.
    void label(Wire wire, std::string role);
    bool level(Wire wire) const { return net(wire).level; }

    /// The host's end of a wire.
    enum class Output { none, gpio, video };
    Output output(Wire wire) const { return net(wire).output; }
    void host_drive(Wire wire, bool high, Output output = Output::gpio);
    void host_release(Wire wire);
    /// What the host last wrote, whatever the wire's level is.
    bool host_level(Wire wire) const { return net(wire).host_level; }
    bool host_read(Wire wire);

    /// Calls `change` with the number of each bit in `mask`, in a random order.
    template <typename Change>
    void shuffled(io::Levels mask, Change change) {
        while (mask != 0) {
            const int bit = (mask & (mask - 1)) == 0 ? std::countr_zero(mask) : random_bit(mask);
            mask &= ~(io::Levels{1} << bit);
            change(static_cast<unsigned>(bit));
        }
    }

    /// Whether whole bytes may stand in for the edges on these wires: nobody would miss the edges.
    bool takes_spi_bytes(const SpiWires& wires) const;
    /// Hands over bytes whose edges would take `length`.
    void send_spi_bytes(const SpiWires& wires, std::span<const std::uint8_t> bytes, io::Duration length);

    void attach(Wire wire, Device& device, Device::Pin pin, bool inverted);
    void detach(Wire wire, const Device& device);
    /// `high` is the level on the wire; std::nullopt lets go of it.
    void device_drive(Wire wire, const Device& device, Device::Pin pin, std::optional<bool> high);

    Cause cause() const { return cause_; }
    void set_cause(Cause cause) { cause_ = cause; }
    void stick(Wire wire, std::optional<bool> level);
    void swap(Wire first, Wire second);
    void glitch(std::span<const Wire> wires);

    void report(std::string_view device, std::string_view symbol, std::string_view detail);
    const std::vector<Violation>& violations() const { return violations_; }
    std::uint64_t violation_count() const { return violation_count_; }
    void clear_violations();

    void trace(std::ostream* out);

private:
    struct AttachedPin {
        Device* device;
        Device::Pin pin;
        bool inverted;
        std::optional<bool> drive;
    };

    struct Net {
        bool level = false;
        bool pull = false;
        bool host_level = false;
        bool flipped = false;
        Output output = Output::none;
        std::optional<bool> stuck;
        /// The net whose host end feeds this one: itself, unless the two are swapped.
        Wire peer{};
        int drivers = 0;
        std::optional<std::size_t> signal;
        std::vector<AttachedPin> attached_pins;
        std::string name;
        std::string role;
    };

    Net& net(Wire wire) { return nets_[static_cast<unsigned>(wire)]; }
    const Net& net(Wire wire) const { return nets_[static_cast<unsigned>(wire)]; }
    std::string name(Wire wire) const;
    int random_bit(io::Levels mask);
    bool resolve(const Net& net) const;
    void propagate(Net& net);
    void check_contention(Wire wire);

    io::Time now_{};
    std::uint32_t random_;
    Cause cause_ = Cause::host;
    std::vector<Net> nets_;
    std::vector<TimedSource*> sources_;
    std::vector<Violation> violations_;
    std::uint64_t violation_count_ = 0;
    std::optional<VcdWriter> trace_;
};

}  // namespace lcdfb::sim
