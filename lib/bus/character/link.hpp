#pragma once

#include <cstdint>

#include "bus/bus.hpp"

namespace lcdfb::bus {

/// The wires to the chips of a character module, which differ only in their E line. It keeps the timing of a
/// strobe; waiting for an instruction to finish is the caller's job.
class CharacterLink {
public:
    virtual ~CharacterLink() = default;

    /// 4 (DB4 to DB7) or 8.
    virtual int data_lines() const = 0;
    /// Brings the lines to rest, whatever a surge or an earlier program has left on them.
    virtual void set_idle() = 0;
    /// A whole byte: one strobe on eight lines, two on four.
    virtual void write(int chip, Register target, std::uint8_t byte) = 0;
    /// One strobe into the instruction register. Four lines carry the byte's upper half.
    virtual void strobe(int chip, std::uint8_t byte) = 0;
    virtual std::uint8_t read(int chip, Register source) = 0;

    /// Switches the LCD supply and the backlight, where these wires carry them.
    virtual void set_switches(bool supply, bool backlight) = 0;
    /// A bit for each button on these wires that is down.
    virtual unsigned read_buttons() { return 0; }
    /// The calls to the kernel so far.
    virtual std::uint64_t transfers() const = 0;
};

}  // namespace lcdfb::bus
