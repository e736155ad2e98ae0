#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "sim/character/expander.hpp"
#include "sim/character/module.hpp"

namespace lcdfb::sim::character {

/// An MCP23008 or MCP23017. Its interrupt registers keep their values, but do nothing.
///
/// An input floats: it is high where the module or GPPU pulls it up, and low otherwise.
class Mcp230xx : public PortExpander {
public:
    Mcp230xx(Board& board, const BackpackBoard& backpack);

    bool holds(int index, bool high) const override;
    void reset() override;
    /// Leaves E low, because no host could end such a pulse without breaking the bus timing.
    void scramble(std::mt19937& random) override;
    /// Throws std::invalid_argument for a pin without a button.
    void set_button(int index, bool pressed);

private:
    /// In the order of their addresses.
    enum Register { iodir, ipol, gpinten, defval, intcon, iocon, gppu, intf, intcap, gpio, olat, count };

    struct PortRegister {
        Register name;
        int port;
    };

    void on_i2c_write(std::uint8_t byte) override;
    std::uint8_t on_i2c_read() override;

    std::optional<PortRegister> addressed_register();
    void step_pointer();
    void store(PortRegister target, std::uint8_t byte);
    std::uint8_t load(PortRegister source) const;
    void update_pins();
    /// BANK 0 on an MCP23017: each register of port B follows that of port A.
    bool paired() const;
    io::Levels all_pins() const { return two_ports_ ? 0xFFFF : 0xFF; }
    io::Levels outputs() const { return ~registers_[iodir] & all_pins(); }

    bool two_ports_;
    io::Levels pulled_up_;
    io::Levels e_pins_;
    io::Levels buttons_;
    io::Levels pressed_ = 0;
    /// Port A is the low byte. The ports share IOCON, which is kept as port A's.
    std::array<io::Levels, count> registers_{};
    int pointer_ = 0;
    /// The board's count of I2C transfers at the last byte that was written.
    std::uint64_t transfer_ = 0;
};

}  // namespace lcdfb::sim::character
