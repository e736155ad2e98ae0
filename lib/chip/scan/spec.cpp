#include <fmt/core.h>

#include "chip/scan/dpi_layout.hpp"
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
    notes.push_back(
        fmt::format("config.txt: dtoverlay=lcdfb-dpi{}",
                    waveform.word_bits() == 4 ? "" : fmt::format(",data{}", waveform.word_bits())));
    const auto add_pin = [&](std::string_view signal, unsigned bit) {
        notes.push_back(
            fmt::format("GPIO{:<2}  pixel bit {:<2}  {}", DpiBits::first_gpio + bit, bit, signal));
    };
    add_pin("XCK", DpiBits::xck);
    add_pin("LP", DpiBits::lp);
    add_pin("FLM", DpiBits::flm);
    add_pin("FR", DpiBits::fr);
    for (int bit = 0; bit < waveform.word_bits(); ++bit) {
        const char* half = bit < spec.data_bits ? " (upper half)" : " (lower half)";
        add_pin(fmt::format("D{}{}", bit % spec.data_bits, spec.dual_scan ? half : ""), DpiBits::data + bit);
    }
    for (const auto& [line, signal] : spec.plain_pins) {
        notes.push_back(fmt::format("{:<6}  plain GPIO    {}", line, signal));
    }
}

}  // namespace
}  // namespace scan

Traits traits(const ScanSpec& spec) {
    const scan::Waveform waveform{spec};
    const bool dpi = spec.bus == ScanBus::dpi;
    Traits result{.bus = dpi ? "dpi" : "parallel",
                  .glass = spec.glass,
                  .chip_widths = {spec.glass.width},
                  .gray_levels = spec.gray_levels,
                  .scanned = true};
    result.notes.push_back(fmt::format(
        "scan: {} lines of {} clocks at {} Hz, up to {:.1f} new pictures a second", waveform.lines(),
        waveform.clocks(), spec.frame_hz, 1.0 * spec.frame_hz / waveform.cycle_frames()));
    if (dpi) {
        result.devices.push_back(spec.drm_card);
        scan::add_dpi_notes(spec, waveform, result.notes);
    }
    return result;
}

}  // namespace lcdfb::chip
