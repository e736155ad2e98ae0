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

DpiLayout lay_out(const Waveform& waveform, int frame_hz, int slots_in_a_line) {
    constexpr int tail = DpiLayout::tail_pixels;
    const int blanking_slots = DpiLayout::blanking_lines * slots_in_a_line;
    const int needed = std::max(2 * waveform.clocks() + 1 + tail, least_slot_pixels);
    // The spare slots and the first line's are where FR makes up for the tails of the whole gap.
    const int least_spare = divided_up(tail * blanking_slots, needed - 2 * tail) - 1;
    const int drawn_lines = divided_up(least_spare + waveform.lines() + 1, slots_in_a_line);

    DpiLayout layout{.slots_in_a_line = slots_in_a_line,
                     .spare_slots = drawn_lines * slots_in_a_line - waveform.lines() - 1,
                     .lines_in_a_frame = drawn_lines + DpiLayout::blanking_lines};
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
DpiLayout narrowest(const Waveform& waveform, int frame_hz, int side) {
    DpiLayout layout = lay_out(waveform, frame_hz, 1);
    while (layout.mode.vertical.active > side && layout.mode.horizontal.active <= side) {
        layout = lay_out(waveform, frame_hz, layout.slots_in_a_line + 1);
    }
    return layout;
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
    DpiLayout layout = narrowest(waveform, spec.frame_hz, small_side);
    if (!fits(layout, small_side)) {
        layout = narrowest(waveform, spec.frame_hz, large_side);
    }
    const double most_khz = 2 * rate_of(spec.timing().clock_period) / clock_tolerance / 1000;
    if (!fits(layout, large_side)) {
        layout.problem =
            fmt::format("this scan needs a video buffer with a side above {} pixels; {}", large_side,
                        layout.slots_in_a_line == 1 ? "raise frame_hz or duty, or use bus = \"parallel\""
                                                    : "lower gray_levels");
    } else if (layout.mode.clock_khz > most_khz) {
        layout.problem =
            fmt::format("{} Hz needs a quicker XCK than the {} takes; lower frame_hz to {}{}", spec.frame_hz,
                        spec.type->title, static_cast<int>(spec.frame_hz * most_khz / layout.mode.clock_khz),
                        spec.data_bits == 4 ? ", or wire 8 data lines" : "");
    }
    return layout;
}

}  // namespace lcdfb::chip::scan
