#include <fmt/core.h>

#include <algorithm>

#include "chip/scan/dpi_layout.hpp"
#include "chip/scan/dpi_signals.hpp"
#include "chip/scan/spec.hpp"
#include "chip/scan/waveform.hpp"

namespace lcdfb::chip {
namespace scan {
namespace {

std::string describe(const io::VideoAxis& axis) {
    const int sync_start = axis.active + axis.front_porch;
    return fmt::format("{} {} {} {}", axis.active, sync_start, sync_start + axis.sync, axis.total());
}

void add_dpi_notes(const ScanSpec& spec, const Waveform& waveform, std::vector<std::string>& notes) {
    const DpiLayout layout = plan_dpi(spec);
    const io::VideoMode& mode = layout.mode;
    notes.push_back(
        fmt::format("DPI mode: {}x{} at {} kHz (horizontal {}, vertical {}), {} frames in a buffer{}",
                    mode.horizontal.active, mode.vertical.active, mode.clock_khz, describe(mode.horizontal),
                    describe(mode.vertical), waveform.cycle_frames(),
                    layout.fits_every_pi() ? "" : "; needs a Pi 4 or 5"));
    notes.push_back("config.txt: " + overlay_line(spec));
    for (const DpiSignal& signal : dpi_signals(spec)) {
        notes.push_back(
            fmt::format("GPIO{:<2}  pixel bit {:<2}  {}", signal.gpio(), signal.bit, signal.name));
    }
}

}  // namespace
}  // namespace scan

scan::ScanTiming ScanSpec::timing() const {
    const scan::ScanTiming& least = five_volts ? facts().timing_at_5_volts : facts().timing_at_3_volts;
    const io::Duration half{xck_hz > 0 ? (500'000'000 + xck_hz - 1) / xck_hz : 0};
    if (2 * half <= least.clock_period) {
        return least;
    }
    // What is too slow for a quick clock is too slow for any other short pulse.
    return {.clock_period = 2 * half,
            .clock_pulse = std::max(least.clock_pulse, half),
            .data_setup = std::max(least.data_setup, half),
            .latch_step = std::max(least.latch_step, half)};
}

Traits traits(const ScanSpec& spec) {
    const scan::Waveform waveform{spec};
    const bool dpi = spec.bus == ScanBus::dpi;
    Traits result{.bus = dpi ? "dpi" : "parallel",
                  .glass = spec.glass,
                  .chip_widths = {spec.glass.width},
                  .gray_levels = spec.gray_levels,
                  .scanned = true,
                  .drives_fr = !spec.module_makes_fr};
    result.notes.push_back(fmt::format(
        "scan: {} lines of {} clocks at {} Hz, up to {:.1f} new pictures a second", waveform.lines(),
        waveform.clocks(), spec.frame_hz, 1.0 * spec.frame_hz / waveform.cycle_frames()));
    if (dpi) {
        result.devices.push_back(spec.drm_card.empty() ? "the DPI output" : spec.drm_card);
        scan::add_dpi_notes(spec, waveform, result.notes);
    }
    return result;
}

}  // namespace lcdfb::chip
