#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "io/clock.hpp"
#include "sim/page/limits.hpp"
#include "sim/page/module.hpp"

// The figures of the page chips' datasheets.
namespace lcdfb::sim::page {

struct RamLayout {
    int pages = 0;
    int columns = 0;
    /// The lines that the start line counts through. A page beyond them holds the icon row.
    int lines = 0;
    /// The SEG outputs.
    int segments = 0;
    /// With ADC reversed, SEG n shows this column less n.
    int reversed_column = 0;
    /// The datasheet or its relatives' say that the line counter wraps.
    bool wraps = false;
};

/// The command tables. commands.cpp implements the first three.
enum class CommandSet { nt7502, nt7501, nt7450b, oled, ks0108 };

/// Opcodes to which a relative of the NT7502 gives a meaning of its own.
struct VariantCommand {
    enum class Effect {
        /// It is allowed, and changes nothing that the model has.
        none,
        undefined,
        test,
        /// ACh, on a chip that may or may not take the 00h after it for a column address.
        ambiguous_indicator_off,
        /// ACh or ADh, with a second byte.
        indicator,
        booster_ratio,
        advanced_control,
    };

    std::uint8_t first = 0;
    std::uint8_t last = first;
    Effect effect = Effect::none;
    bool takes_argument = false;
    /// The arguments that it allows; empty for any.
    std::vector<std::uint8_t> arguments;
};

/// What differs among the chips with the NT7502's commands.
struct Variant {
    std::vector<VariantCommand> commands;
    /// What ends the test mode, apart from a reset; nothing where that is unknown.
    std::optional<std::uint8_t> test_mode_exit;
    /// What the static indicator's codes 1 and 2 mean; zero where it can't blink.
    std::array<io::Duration, 2> blinks{};
    /// Its datasheet ends sleep with Static Indicator ON.
    bool wakes_with_indicator = false;
    /// The column after the last is 0.
    bool column_wraps = false;
    /// The gain of resistor ratio 7.
    double highest_gain = 6.4;
};

/// The OLED chips, as bits, so that a command can name all that have it.
enum OledChip : unsigned { ssd1306_chip = 1, ssd1315_chip = 2, ssd1309_chip = 4, sh1106_chip = 8 };

/// What differs among the OLED chips, apart from their commands.
struct OledVariant {
    OledChip chip = ssd1306_chip;
    /// The registers after a reset.
    int contrast = 0x7F;
    int clock = 0x80;
    int vcomh = 0x20;
    /// The low bits of the status.
    std::uint8_t identity = 0x06;
    /// From power-on to the end of the pulse on RES.
    io::Duration supply_to_reset{};
    /// From the start of the pump to Display ON.
    io::Duration pump_to_display{};
};

/// Below some supply voltage, a chip takes a multiple of the times in its tables.
struct LowVoltage {
    double below_volts = 0;
    int bus = 1;
    int reset = 1;
};

/// The model of one chip.
struct PageDatasheet {
    std::string_view chip;
    CommandSet commands;
    RamLayout memory;
    /// The multiplex ratios, in rising order. They count the icon row. Empty where the glass has all the
    /// RAM's lines.
    std::vector<int> duties;

    std::optional<SerialLimits> serial;
    std::optional<ParallelLimits> i8080;
    std::optional<ParallelLimits> m6800;
    /// How many I2C addresses it can have, from 3Ch on; 0 without that bus.
    int i2c_addresses = 0;
    LowVoltage low_voltage;
    ResetLimits reset;

    /// It makes the LCD's voltages itself.
    bool power_circuits = false;
    /// The absolute maximum in volts, for a chip with internal resistors.
    std::optional<double> highest_v0;
    /// RES rests low for the 8080 bus and high for the 6800 bus.
    bool reset_selects_bus = false;
    /// A command selects the duty; other chips have it strapped.
    bool duty_command = false;
    /// A master blanks its slaves through DOF. Without that, it can only stop their clock.
    bool blanks_slaves = false;
    /// It has no master: the rows and the voltages come from other parts.
    bool segments_only = false;
    bool select_active_high = false;
    /// The clocks for which it is busy after an access.
    int busy_clocks = 0;

    Variant variant;
    OledVariant oled;

    bool has_icon_row() const { return memory.pages * 8 > memory.lines; }
    bool has_bus(PageInterface bus) const;
    bool has_i2c_address(int address) const;
    SerialLimits serial_limits(double logic_volts) const;
    ResetLimits reset_limits(double logic_volts) const;
    ParallelLimits parallel_limits(PageInterface bus, double logic_volts) const;
    /// The least time that CL stays at either level.
    TimingLimit clock_pulse(double logic_volts) const;
};

/// Throws std::invalid_argument for a chip without a model.
const PageDatasheet& page_datasheet(std::string_view chip);

}  // namespace lcdfb::sim::page
