#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

#include "io/hardware.hpp"

namespace lcdfb::io {

/// Where a Raspberry Pi keeps the registers of GPIO 0 to 31; bit n is GPIO n.
struct RegisterLayout {
    const char* device;
    std::size_t size;
    std::size_t set;
    std::size_t clear;
    std::size_t level;
    /// Stores queue up on their way (the RP1's PCIe link); only a load proves that they have landed.
    bool posted;
    /// Whether a line's function is the DPI output.
    bool (*carries_dpi)(Registers& registers, unsigned gpio);
};

/// The layout for a GPIO chip's label, or nullptr where it is not a Raspberry Pi's.
const RegisterLayout* register_layout(std::string_view chip_label);

/// Moves claimed lines through the registers from now on. Throws DeviceError on other boards.
std::unique_ptr<GpioLines> through_registers(Hardware& hardware, const GpioChip& chip,
                                             std::span<const unsigned> offsets,
                                             std::unique_ptr<GpioLines> claimed, Levels levels);

}  // namespace lcdfb::io
