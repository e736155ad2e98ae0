#pragma once

#include <string_view>

#include "io/clock.hpp"
#include "sim/page/module.hpp"

// The figures of the three page chips' datasheets.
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

std::string_view name(PageChip chip);
RamLayout memory(PageChip chip);
/// Not for the NT7450B.
SerialLimits serial_limits(PageChip chip);
ParallelLimits parallel_limits(PageChip chip, PageInterface bus, double logic_volts);
ResetLimits reset_limits(PageChip chip);
/// The least time that the NT7450B's CL stays at either level.
TimingLimit clock_pulse(double logic_volts);

}  // namespace lcdfb::sim::page
