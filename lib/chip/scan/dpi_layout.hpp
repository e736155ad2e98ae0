#pragma once

#include <string>

#include "chip/scan/spec.hpp"
#include "io/devices.hpp"

namespace lcdfb::chip::scan {

/// How a cycle of the waveform lies in a video frame. Time is cut into slots, one for each line of the glass:
///
///     | XCK high, XCK low, ... | filler | LP | FLM's hold | low | horizontal blanking, or its like |
///
/// No pulse can come during vertical blanking, so it falls where no row is selected: each frame of the glass
/// is `spare_slots`, its lines, a blank line that moves the selection off the glass, and three video lines.
struct DpiLayout {
    static constexpr int blanking_pixels = 4;
    static constexpr int blanking_lines = 3;

    /// How long XCK is high, XCK is low, and LP is high. It is above 1 only where `xck_hz` asks for a clock
    /// that is slower than the slowest pixel clock gives.
    int pulse_pixels = 1;
    int slot_pixels = 0;
    int slots_in_a_line = 0;
    int spare_slots = 0;
    /// The video lines of one frame of the glass.
    int lines_in_a_frame = 0;
    io::VideoMode mode;
    /// Why there is no layout, as "cause; cure"; empty where there is one.
    std::string problem;

    /// The pixels after LP's, through which FLM stays and FR is low.
    int hold_pixels() const { return pulse_pixels + 1; }
    /// One low pixel goes before the blanking, in case the hardware holds its last pixel in a porch.
    int tail_pixels() const { return hold_pixels() + 1 + blanking_pixels; }
    /// Of the whole video frame.
    io::Duration period() const;
    /// Whether a Pi 0 to 3 can play it too.
    bool fits_every_pi() const;
};

DpiLayout plan_dpi(const ScanSpec& spec);

}  // namespace lcdfb::chip::scan
