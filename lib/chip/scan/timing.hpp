#pragma once

#include <chrono>

#include "io/clock.hpp"

namespace lcdfb::chip::scan {

/// The NT7701's AC characteristics; each is a least time.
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

constexpr ScanTiming scan_timing(bool five_volts) {
    using namespace std::chrono_literals;
    return five_volts
               ? ScanTiming{.clock_period = 71ns, .clock_pulse = 23ns, .data_setup = 10ns, .latch_step = 50ns}
               : ScanTiming{
                     .clock_period = 125ns, .clock_pulse = 51ns, .data_setup = 30ns, .latch_step = 51ns};
}

/// tWDL, which also covers tSD and the outputs' delay tpd3.
constexpr io::Duration dispoff_pulse{1200};

/// How often something that takes `period` happens in a second.
constexpr double rate_of(io::Duration period) {
    return 1e9 / static_cast<double>(period.count());
}

}  // namespace lcdfb::chip::scan
