#pragma once

#include "chip/scan/link.hpp"
#include "chip/scan/scan_clock.hpp"

namespace lcdfb::chip::scan {

/// What a software scan costs on this board.
struct ScanCosts {
    /// Shifting and latching one line.
    io::Duration line{};
    /// How late the thread comes back from a sleep.
    io::Duration wake{};
    /// The share of its time that the thread must sleep, or the kernel stops it for tens of milliseconds.
    double idle_share = 0.1;
};

/// Measures for a few milliseconds. It clocks the module, so DISPOFF must be low.
ScanCosts measure_costs(const Waveform& waveform, ScanLink& link, ScanClock& clock, double idle_share);

/// The timing of a software scan.
struct RowTiming {
    /// How long each row is selected.
    io::Duration row{};
    /// Where rows are too short to sleep in, the thread spins through them and sleeps in one more line after
    /// the last, which selects no row. This is that line's time, or 0 where the thread sleeps in each row.
    io::Duration rest{};
    /// How long before a deadline the thread asks to be woken: at first, and at most.
    io::Duration lead{};
    io::Duration longest_lead{};
    double idle_share = 0;

    io::Duration frame(int lines) const { return row * lines + rest; }
};

/// The timing for `frame_hz`, or else the quickest that can be held.
RowTiming plan_row_timing(const ScanCosts& costs, int lines, double frame_hz);

}  // namespace lcdfb::chip::scan
