#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bus/bus.hpp"
#include "io/hardware.hpp"

namespace lcdfb::bus {

struct I2cPlace {
    std::string device;
    int address = 0;
};

/// One chip on I²C, where a control byte at the start of each message does the work of A0.
class I2cBus final : public Bus {
public:
    /// The address and the control byte.
    static constexpr int bytes_before_message = 2;

    /// No write() is longer than `longest_write`.
    I2cBus(io::Hardware& hardware, const I2cPlace& place, std::size_t longest_write);

    void write(std::size_t chip, Register target, std::span<const std::uint8_t> bytes) override;
    void release() override {}
    std::uint64_t device_calls() const override { return messages_; }
    std::uint64_t framing_bytes() const override { return bytes_before_message * messages_; }

private:
    std::unique_ptr<io::I2cDevice> device_;
    /// After the control byte. It shrinks until the adapter takes it.
    std::size_t most_bytes_;
    std::vector<std::uint8_t> message_;
    std::uint64_t messages_ = 0;
};

}  // namespace lcdfb::bus
