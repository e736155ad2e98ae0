#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/clock.hpp"
#include "sim/page/module.hpp"

// The figures of the page chips' datasheets.
namespace lcdfb::sim::page {

/// A row of a timing table: the least time that the host must allow.
struct TimingLimit {
    std::string_view symbol;
    io::Duration least{};
};

struct SerialLimits {
    TimingLimit cycle;
    TimingLimit clock_high;
    TimingLimit clock_low;
    TimingLimit address_setup;
    TimingLimit address_hold;
    TimingLimit data_setup;
    TimingLimit data_hold;
    TimingLimit select_setup;
    TimingLimit select_hold;
};

struct ParallelLimits {
    TimingLimit cycle;
    TimingLimit address_setup;
    TimingLimit address_hold;
    TimingLimit write_pulse;
    TimingLimit read_pulse;
    TimingLimit write_rest;
    TimingLimit read_rest;
    TimingLimit data_setup;
    TimingLimit data_hold;
    TimingLimit access;
    TimingLimit output_disable;
    /// Chip select counts as an address line. Otherwise it is part of the strobe, and may frame the pulse.
    bool select_is_address = false;
};

struct ResetLimits {
    TimingLimit pulse;
    TimingLimit recovery;
};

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

/// The command tables that commands.cpp implements.
enum class CommandSet { nt7502, nt7501, nt7450b };

/// The model of one chip.
struct PageDatasheet {
    std::string_view chip;
    CommandSet commands;
    RamLayout memory;
    /// The multiplex ratios, in rising order. They count the icon row.
    std::vector<int> duties;

    std::optional<SerialLimits> serial;
    ParallelLimits i8080;
    ParallelLimits m6800;
    /// Below 4.5 V, the parallel bus and the clock take this many times as long.
    int low_voltage_slowdown = 1;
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

    bool has_icon_row() const { return memory.pages * 8 > memory.lines; }
    ParallelLimits parallel_limits(PageInterface bus, double logic_volts) const;
    /// The least time that CL stays at either level.
    TimingLimit clock_pulse(double logic_volts) const;
};

/// Throws std::invalid_argument for a chip without a model.
const PageDatasheet& page_datasheet(std::string_view chip);

}  // namespace lcdfb::sim::page
