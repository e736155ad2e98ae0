#pragma once

#include <string_view>

#include "io/clock.hpp"

// The shapes of the page chips' timing tables.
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

}  // namespace lcdfb::sim::page
