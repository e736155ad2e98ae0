#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace lcdfb::bus {

/// What the address line (A0 or RS) selects. Reading `command` gives the chip's status.
enum class Register { command, data };

/// The way from bytes to one or more chips. Failures throw io::DeviceError.
class Bus {
public:
    virtual ~Bus() = default;

    /// Returns once the chip has latched the last byte. Chips count from 0.
    virtual void write(std::size_t chip, Register target, std::span<const std::uint8_t> bytes) = 0;
    /// Deselects the chips and lets every hold time pass, so that another display may use shared lines.
    virtual void release() = 0;
    /// The calls to the kernel so far, beside those that io::Pins counts.
    virtual std::uint64_t device_calls() const { return 0; }
    /// The bytes so far that the bus itself has added to those of write().
    virtual std::uint64_t framing_bytes() const { return 0; }
};

}  // namespace lcdfb::bus
