#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "io/devices.hpp"

namespace lcdfb::bus {

enum class ExpanderType { pcf8574, mcp23008, mcp23017 };

/// The pins of an I2C port expander, a bit for each. On an MCP23017, bits 0-7 are port A and 8-15 port B.
class Expander {
public:
    /// The most levels that one call of write() takes.
    static constexpr std::size_t longest_write = 5;

    virtual ~Expander() = default;

    /// Puts every register right from any state, and gives the pins these levels. It drives `outputs` only.
    virtual void restore(unsigned levels, unsigned outputs) = 0;
    /// Drives these pins from now on, and lets go of the others. A PCF8574 lets go of any pin that is high.
    virtual void set_outputs(unsigned outputs) = 0;
    /// Gives the pins each of these levels in turn, in one transfer.
    virtual void write(std::span<const unsigned> levels) = 0;
    /// The levels of these pins; the other bits mean nothing.
    virtual unsigned read(unsigned pins) = 0;
    /// Likewise, which of them are pulled up.
    virtual unsigned pull_ups(unsigned pins) = 0;
    /// The calls to the kernel so far.
    virtual std::uint64_t transfers() const = 0;
};

std::unique_ptr<Expander> make_expander(ExpanderType type, std::unique_ptr<io::I2cDevice> device);

}  // namespace lcdfb::bus
