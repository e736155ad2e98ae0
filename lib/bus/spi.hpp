#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bus/serial.hpp"

namespace lcdfb::bus {

struct SpiLayout {
    /// A spidev device for each chip.
    std::vector<std::string> devices;
    std::uint32_t hz = 0;
    int mode = 0;
};

/// A serial interface on the kernel's SPI controller, with the GPIO line `a0`.
class SpiBus final : public Bus {
public:
    /// What to claim for this bus; the caller may add roles of its own.
    static std::vector<io::Pins::Role> roles();

    /// Opens the devices. `pins` and `hardware` outlive the bus.
    SpiBus(io::Pins& pins, io::Hardware& hardware, const SpiLayout& layout, const SerialTiming& timing);

    void write(std::size_t chip, Register target, std::span<const std::uint8_t> bytes) override;
    void release() override { next_address_.wait(); }
    std::uint64_t device_calls() const override { return calls_; }

private:
    io::Pins& pins_;
    io::Clock& clock_;
    SerialTiming timing_;
    io::Levels address_;
    std::vector<std::unique_ptr<io::SpiDevice>> devices_;
    StepTimer next_address_;
    std::uint64_t calls_ = 0;
};

}  // namespace lcdfb::bus
