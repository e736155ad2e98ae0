#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>

#include "chip/driver.hpp"
#include "chip/traits.hpp"

namespace lcdfb::chip {

enum class ScanBus { parallel, dpi };

/// How the rows of the glass hang on the common drivers.
enum class CommonMode {
    /// One shift register runs through all the rows.
    single,
    /// FLM enters two shift registers, so a row of each half of the glass is selected at once.
    dual,
};

/// A panel of NT7701 segment and common drivers.
struct ScanSpec {
    Glass glass;
    ScanBus bus = ScanBus::parallel;
    /// 4 or 8, in each data group.
    int data_bits = 4;
    /// The lower half of the glass has segment drivers and a data group of its own.
    bool dual_scan = false;
    /// Whether a dual-scan panel's halves share their common driver chips (MD high) or have their own.
    CommonMode common_mode = CommonMode::single;
    /// The LP pulses of a frame: the rows of the glass (of one half with dual_scan), and any that show
    /// nothing.
    int lines = 0;
    /// False where the module makes FR itself.
    bool drives_fr = true;
    /// FR changes after this many lines; 0 is with each frame.
    int fr_lines = 0;
    int frame_hz = 70;
    int min_frame_hz = 50;
    int gray_levels = 2;
    bool five_volts = false;
    /// 0 where there is no VLCD switch.
    std::chrono::milliseconds vlcd_settle{};
    /// The software engines' SCHED_FIFO priority; the guard's is one above.
    int priority = 50;
    std::optional<int> cpu;
    std::string drm_card = "/dev/dri/card0";
};

Traits traits(const ScanSpec& spec);

/// Claims the wires and leaves the panel dark. The spec outlives the driver.
std::unique_ptr<Driver> open_driver(const ScanSpec& spec, const Environment& environment);

}  // namespace lcdfb::chip
