#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>

#include "chip/driver.hpp"
#include "chip/table.hpp"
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

/// A module of segment and common drivers.
struct ScanSpec {
    const ChipType* type = nullptr;
    Glass glass;
    ScanBus bus = ScanBus::parallel;
    /// 4 or 8, in each data group.
    int data_bits = 4;
    CommonMode common_mode = CommonMode::single;
    /// In dual mode: the lower half has segment drivers and a data group of its own.
    bool dual_scan = false;
    /// In dual mode: the lower half's first SEG output, in its own cascade or else in the shared one.
    int lower_segment_offset = 0;
    /// The duty: the rows of the glass (of one half in dual mode), and any COM outputs that are skipped.
    int lines = 0;
    /// FR changes after this many lines; 0 is with each frame.
    int fr_lines = 0;
    /// The configuration says that the module makes FR itself.
    bool module_makes_fr = false;
    /// The quickest XCK that the module and its wires take; 0 is the chip's own limit.
    int xck_hz = 0;
    int frame_hz = 70;
    int min_frame_hz = 50;
    int gray_levels = 2;
    bool five_volts = false;
    /// 0 where there is no VLCD switch.
    std::chrono::milliseconds vlcd_settle{};
    /// The software engines' SCHED_FIFO priority; the guard's is one above.
    int priority = 50;
    std::optional<int> cpu;
    /// Empty for whichever card has a DPI output.
    std::string drm_card;
    /// The user has measured the DPI signals.
    bool dpi_checked = false;

    const scan::ScanFacts& facts() const { return std::get<scan::ScanFacts>(type->facts); }
    /// The datasheet's, stretched for `xck_hz`.
    scan::ScanTiming timing() const;
};

Traits traits(const ScanSpec& spec);

/// Claims the wires and leaves the glass dark. The spec outlives the driver.
std::unique_ptr<Driver> open_driver(const ScanSpec& spec, const Environment& environment);

}  // namespace lcdfb::chip
