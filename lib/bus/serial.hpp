#pragma once

#include <vector>

#include "bus/bus.hpp"
#include "bus/step_timer.hpp"
#include "io/pins.hpp"

namespace lcdfb::bus {

/// A datasheet's least times for a serial interface, which samples as its clock rises.
struct SerialTiming {
    io::Duration cycle{};
    io::Duration clock_high{};
    io::Duration clock_low{};
    io::Duration address_setup{};
    io::Duration address_hold{};
    io::Duration data_setup{};
    io::Duration data_hold{};
    io::Duration select_setup{};
    io::Duration select_hold{};
};

/// A serial interface on the GPIO lines `si`, `scl`, `a0` and `cs`, which has a line for each chip.
/// The clock rests high, and a bit takes two GPIO calls.
class SerialBus final : public Bus {
public:
    /// What to claim for this bus; the caller may add roles of its own.
    static std::vector<io::Pins::Role> roles();

    /// `pins` and `clock` outlive the bus.
    SerialBus(io::Pins& pins, io::Clock& clock, const SerialTiming& timing);

    void write(std::size_t chip, Register target, std::span<const std::uint8_t> bytes) override;
    /// Deselecting also clears a chip's bit counter, which undoes a stray clock edge.
    void release() override;

private:
    void write_bit(bool high);

    io::Pins& pins_;
    io::Clock& clock_;
    SerialTiming timing_;
    io::Levels data_;
    io::Levels serial_clock_;
    io::Levels address_;
    io::Levels select_;
    StepTimer next_fall_;
    StepTimer next_rise_;
};

}  // namespace lcdfb::bus
