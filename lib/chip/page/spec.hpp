#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "bus/i2c.hpp"
#include "bus/spi.hpp"
#include "chip/driver.hpp"
#include "chip/table.hpp"
#include "chip/traits.hpp"

namespace lcdfb::chip {

enum class PageBus { spi, serial, intel8080, motorola6800, i2c };

/// A display of one or more page chips, as the configuration has checked it.
struct PageSpec {
    /// Which of booster, regulator and follower run; the values are the power control command's bits.
    enum class PowerControl { internal = 7, external_vout = 3, external_v0 = 1, external = 0 };

    /// The columns of the glass that one chip drives.
    struct ChipColumns {
        int width = 0;
        /// Its SEG outputs run against the other chips'.
        bool reversed = false;
    };

    const ChipType* type = nullptr;
    Glass glass;
    page::Duty duty{};
    /// An OLED's rows go to the two halves of its COM pins in turn.
    bool com_alternating = true;
    /// From the one that has the glass's first SEG output on.
    std::vector<ChipColumns> chips;

    PageBus bus = PageBus::spi;
    /// On the bit-banged serial bus, `hz` alone counts.
    bus::SpiLayout spi;
    bus::I2cPlace i2c;
    bool five_volts = false;
    bool reads = false;

    /// The low bit of the bias command.
    bool second_bias = false;
    int resistor_ratio = 0;
    std::optional<ContrastRange> contrast;
    PowerControl power_control = PowerControl::internal;
    io::Duration vlcd_settle{};
    /// The kernel PWM on an NT7450B's CL pin.
    std::optional<io::DimmerSettings> clock;
    /// The module's own commands, sent at start-up.
    std::vector<std::uint8_t> init_commands;
    bool hardware_scroll = true;

    const page::PageFacts& facts() const { return std::get<page::PageFacts>(type->facts); }
    bool is_oled() const { return facts().commands == page::CommandSet::oled; }
    bool reset_rests_high() const { return !facts().reset_selects_bus || bus == PageBus::motorola6800; }
};

/// The buses as the configuration names them, in the order of PageBus.
inline constexpr const char* page_bus_names[] = {"spi", "serial", "8080", "6800", "i2c"};

Traits traits(const PageSpec& spec);

/// Claims the wires. `spec` outlives the driver.
std::unique_ptr<Driver> open_driver(const PageSpec& spec, const Environment& environment);

}  // namespace lcdfb::chip
