#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/gpio.hpp"
#include "io/wiring.hpp"
#include "sim/board.hpp"

namespace lcdfb::sim {

/// A chip with up to 64 pins on a board's wires. The board calls it, under the board's lock, for one edge at
/// a time. It must be made before, and destroyed after, whatever moves its wires from another thread.
class Device {
public:
    /// Numbered from 0 in the order of connect() and tie().
    using Pin = unsigned;

    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;
    virtual ~Device();

protected:
    /// `name` stands in its violations.
    Device(Board& board, std::string name);

    /// With `inverted`, an inverter sits between the wire and the pin.
    Pin connect(Wire wire, bool inverted = false);
    /// Connects a role's line, or ties the pin to `unwired` where the role has no such line.
    Pin connect(const io::Wiring& wiring, std::string_view role, std::size_t index, bool unwired);
    /// A pin that is soldered to a level.
    Pin tie(bool high);

    static io::Levels bit(Pin pin) { return io::Levels{1} << pin; }
    /// Bit n is pin n.
    io::Levels levels() const { return levels_; }
    bool level(Pin pin) const { return (levels_ & bit(pin)) != 0; }
    io::Time now() const { return *now_; }
    /// The time since the pin's last edge, or hours where it had none. In on_edge(), the edge that is being
    /// told does not count yet, so this is the width of the pulse that it ends.
    io::Duration since_edge(Pin pin) const { return now() - edge_times_[pin]; }
    /// The least since_edge() of the pins in `mask`.
    io::Duration since_any_edge(io::Levels mask) const;
    /// Whether this edge is a line leaving its pull because the host has just claimed it. No program can
    /// order or time those edges.
    bool claiming() const;

    /// Drives the pins in `mask`. Driving against the host or another chip is the violation "contention".
    void drive(io::Levels mask, io::Levels levels);
    void release(io::Levels mask);
    /// Lets go of pins whose outputs take `delay` to turn off; a host that drives them sooner violates
    /// `symbol`, which must be a literal.
    void release(io::Levels mask, std::string_view symbol, io::Duration delay);

    void report(std::string_view symbol, std::string_view detail);
    /// Reports `symbol` where `actual` is below `least`.
    void require(std::string_view symbol, io::Duration actual, io::Duration least) {
        if (actual < least) {
            report_short(symbol, actual, least);
        }
    }

    Board& board() const { return board_; }

private:
    friend class Circuit;

    /// level(pin) is already `high`. A chip is also told of the edges that it drives itself.
    virtual void on_edge(Pin pin, bool high) = 0;
    /// The host reads a pin that this chip drives: the moment to check an access time.
    virtual void on_sample(Pin /*pin*/) {}
    /// Whether on_spi_bytes() may stand in for edges.
    virtual bool takes_spi_bytes() const { return false; }
    /// The middle of a long SPI message, whose edges would only repeat the timing of its first bytes.
    virtual void on_spi_bytes(std::span<const std::uint8_t> /*bytes*/) {}

    void report_short(std::string_view symbol, io::Duration actual, io::Duration least);

    struct PinConnection {
        Wire wire{};
        bool wired = false;
        bool inverted = false;
    };

    /// Outputs that are still turning off.
    struct OutputDisable {
        io::Levels pins = 0;
        std::string_view symbol;
        io::Time start{};
        io::Duration length{};
    };

    Board& board_;
    Circuit& circuit_;
    const io::Time* now_;
    std::string name_;
    std::vector<PinConnection> connections_;
    io::Levels levels_ = 0;
    OutputDisable disabling_;
    std::array<io::Time, 64> edge_times_{};
};

}  // namespace lcdfb::sim
