#pragma once

#include <string_view>

#include "io/clock.hpp"

namespace lcdfb::chip::scan {

/// A chip's AC characteristics, under the NT7701's symbols; each is a least time.
struct ScanTiming {
    /// twck
    io::Duration clock_period;
    /// twckH and twckL
    io::Duration clock_pulse;
    /// tDS. tDH is shorter than twckL, so data that changes as XCK rises meets it.
    io::Duration data_setup;
    /// The longest of those around LP's edges: twLPH, tSL, tLS, tLH, and the common drivers' tSU and tH.
    io::Duration latch_step;
};

/// What differs between the chips of the scan family; chip/table.cpp has the values.
struct ScanFacts {
    static constexpr std::string_view family = "scan";

    ScanTiming timing_at_3_volts;
    ScanTiming timing_at_5_volts;
};

}  // namespace lcdfb::chip::scan
