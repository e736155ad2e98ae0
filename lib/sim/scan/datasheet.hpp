#pragma once

#include <string_view>

#include "io/clock.hpp"

// The figures of the scan chips' datasheets.
namespace lcdfb::sim::scan {

/// The least times of the segment mode, at one supply voltage.
struct SegmentLimits {
    io::Duration clock_period;
    io::Duration clock_pulse;
    io::Duration data_setup;
    io::Duration data_hold;
    io::Duration latch_pulse;
    /// tSL, tLS and tLH.
    io::Duration clock_to_latch;
};

/// The model of one chip.
struct ScanDatasheet {
    std::string_view chip;
    SegmentLimits at_3_volts;
    SegmentLimits at_5_volts;
};

/// Throws std::invalid_argument for a chip without a model.
const ScanDatasheet& scan_datasheet(std::string_view chip);

}  // namespace lcdfb::sim::scan
