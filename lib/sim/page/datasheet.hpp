#pragma once

#include <string_view>

#include "io/clock.hpp"
#include "sim/page/module.hpp"

// The figures of the three page controllers' datasheets.
namespace lcdfb::sim::page {

/// A row of a timing table: the least time that the host must allow.
struct Limit {
    std::string_view symbol;
    io::Duration least{};
};

struct SerialLimits {
    Limit cycle;
    Limit clock_high;
    Limit clock_low;
    Limit address_setup;
    Limit address_hold;
    Limit data_setup;
    Limit data_hold;
    Limit select_setup;
    Limit select_hold;
};

struct ParallelLimits {
    Limit cycle;
    Limit address_setup;
    Limit address_hold;
    Limit write_pulse;
    Limit read_pulse;
    Limit write_rest;
    Limit read_rest;
    Limit data_setup;
    Limit data_hold;
    Limit access;
    Limit output_disable;
    /// Chip select counts as an address line. Otherwise it is part of the strobe, and may frame the pulse.
    bool select_is_address = false;
};

struct ResetLimits {
    Limit pulse;
    Limit recovery;
};

struct Memory {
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
Memory memory(PageChip chip);
/// Not for the NT7450B.
SerialLimits serial_limits(PageChip chip);
ParallelLimits parallel_limits(PageChip chip, PageBus bus, double logic_volts);
ResetLimits reset_limits(PageChip chip);
/// The least time that the NT7450B's CL stays at either level.
Limit clock_pulse(double logic_volts);

}  // namespace lcdfb::sim::page
