#include "chip/scan/dpi_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "chip/scan/timing.hpp"
#include "chip/scan/waveform.hpp"

namespace lcdfb::chip::scan {
namespace {

// The longest side of a buffer on a Pi 0 to 3, and on any later one.
constexpr int small_side = 2048;
constexpr int large_side = 4096;
// A Pi 4 likely needs 3.4 MHz, and the others less.
constexpr double least_clock_hz = 3.5e6;
// The board's dividers only come near the clock that is asked for.
constexpr double clock_tolerance = 1.02;
constexpr int least_slot_pixels = 32;

int divided_up(int number, int by) {
    return (number + by - 1) / by;
}

// A slot without any filler.
int used_pixels(const Waveform& waveform, const DpiLayout& layout) {
    return (2 * waveform.clocks() + 1) * layout.pulse_pixels + layout.tail_pixels();
}

DpiLayout lay_out(const Waveform& waveform, int frame_hz, int pulse_pixels, int slots_in_a_line) {
    DpiLayout layout{.pulse_pixels = pulse_pixels, .slots_in_a_line = slots_in_a_line};
    const int tail = layout.tail_pixels();
    const int blanking_slots = DpiLayout::blanking_lines * slots_in_a_line;
    const int needed = std::max(used_pixels(waveform, layout), least_slot_pixels);
    // The spare slots and the first line's are where FR makes up for the tails of the whole gap.
    const int least_spare = divided_up(tail * blanking_slots, needed - 2 * tail) - 1;
    const int drawn_lines = divided_up(least_spare + waveform.lines() + 1, slots_in_a_line);

    layout.spare_slots = drawn_lines * slots_in_a_line - waveform.lines() - 1;
    layout.lines_in_a_frame = drawn_lines + DpiLayout::blanking_lines;
    const double slot_hz = 1.0 * frame_hz * layout.lines_in_a_frame * slots_in_a_line;
    // Whole groups of four pixels keep every row of the buffer aligned for DMA.
    layout.slot_pixels =
        divided_up(std::max(needed, static_cast<int>(std::ceil(least_clock_hz / slot_hz))), 4) * 4;
    layout.mode = {.clock_khz = static_cast<int>(std::lround(slot_hz * layout.slot_pixels / 1000)),
                   .horizontal = {.active = layout.slot_pixels * slots_in_a_line - DpiLayout::blanking_pixels,
                                  .sync = DpiLayout::blanking_pixels - 2},
                   .vertical = {.active = layout.lines_in_a_frame * waveform.cycle_frames() -
                                          DpiLayout::blanking_lines}};
    return layout;
}

bool fits(const DpiLayout& layout, int side) {
    return layout.mode.horizontal.active <= side && layout.mode.vertical.active <= side;
}

// The fewer slots a video line has, the shorter is the gap between frames.
DpiLayout narrowest(const Waveform& waveform, int frame_hz, int pulse_pixels, int side) {
    DpiLayout layout = lay_out(waveform, frame_hz, pulse_pixels, 1);
    while (layout.mode.vertical.active > side && layout.mode.horizontal.active <= side) {
        layout = lay_out(waveform, frame_hz, pulse_pixels, layout.slots_in_a_line + 1);
    }
    return layout;
}

DpiLayout smallest(const Waveform& waveform, int frame_hz, int pulse_pixels) {
    const DpiLayout layout = narrowest(waveform, frame_hz, pulse_pixels, small_side);
    return fits(layout, small_side) ? layout : narrowest(waveform, frame_hz, pulse_pixels, large_side);
}

}  // namespace

io::Duration DpiLayout::period() const {
    return io::Duration{std::int64_t{1'000'000} * mode.horizontal.total() * mode.vertical.total() /
                        mode.clock_khz};
}

bool DpiLayout::fits_every_pi() const {
    return fits(*this, small_side);
}

DpiLayout plan_dpi(const ScanSpec& spec) {
    const Waveform waveform{spec};
    const double most_xck_khz = rate_of(spec.timing().clock_period) / clock_tolerance / 1000;
    DpiLayout layout = smallest(waveform, spec.frame_hz, 1);
    const auto xck_khz = [&] { return layout.mode.clock_khz / (2.0 * layout.pulse_pixels); };
    // Longer pulses use up the filler. Once it is gone, they only raise the pixel clock.
    while (xck_khz() > most_xck_khz && layout.slot_pixels >= used_pixels(waveform, layout) + 4) {
        layout = smallest(waveform, spec.frame_hz, layout.pulse_pixels + 1);
    }
    if (!fits(layout, large_side)) {
        layout.problem =
            fmt::format("this scan needs a video buffer with a side above {} pixels; {}", large_side,
                        layout.slots_in_a_line == 1 ? "raise frame_hz or duty, or use bus = \"parallel\""
                                                    : "lower gray_levels");
    } else if (xck_khz() > most_xck_khz) {
        layout.problem =
            fmt::format("{} Hz needs a quicker XCK than {}; lower frame_hz to {}{}", spec.frame_hz,
                        spec.xck_hz > 0 ? "xck_hz allows" : fmt::format("the {} takes", spec.type->title),
                        static_cast<int>(spec.frame_hz * most_xck_khz / xck_khz()),
                        spec.data_bits == 4 ? ", or wire 8 data lines" : "");
    }
    return layout;
}

}  // namespace lcdfb::chip::scan
