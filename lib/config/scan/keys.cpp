#include "config/scan/keys.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <limits>

#include "chip/scan/dpi_layout.hpp"
#include "chip/scan/waveform.hpp"
#include "config/scan/wiring.hpp"

namespace lcdfb::config::scan {
namespace {

constexpr int most_columns = 640;
constexpr int most_rows = 480;
constexpr int most_segments = 2 * most_columns;
constexpr int slowest_xck_hz = 10'000;

// A request to show a picture may have to wait for a cycle to end.
constexpr int longest_cycle_seconds = 2;

int read_side(DisplayKeys& keys, const char* key, int least, int most, int usual) {
    const auto side = keys.section.integer(key, least, most);
    if (!side && !keys.simulated) {
        keys.section.missing(key, std::to_string(usual));
    }
    return side.value_or(usual);
}

void read_glass(DisplayKeys& keys, chip::Glass& glass) {
    Section& section = keys.section;
    glass.width = read_side(keys, "width", 1, most_columns, keys.chip.usual_module.width);
    glass.height = read_side(keys, "height", 2, most_rows, keys.chip.usual_module.height);
    glass.segment_offset = section.integer("segment_offset", 0, most_segments - glass.width).value_or(0);
    glass.common_offset = section.integer("common_offset", 0, most_rows - 1).value_or(0);
    glass.mirror_x = section.boolean("mirror_x").value_or(false);
    glass.mirror_y = section.boolean("mirror_y").value_or(false);
}

void read_halves(Section& section, chip::ScanSpec& spec) {
    using chip::CommonMode;
    const chip::Glass& glass = spec.glass;
    spec.common_mode =
        section
            .choice<CommonMode>("common_mode", {{"single", CommonMode::single}, {"dual", CommonMode::dual}})
            .value_or(spec.dual_scan ? CommonMode::dual : CommonMode::single);
    const auto lower_offset = section.integer("lower_segment_offset", 0, most_segments - glass.width);
    const bool dual = spec.common_mode == CommonMode::dual;
    if (spec.dual_scan && !dual) {
        section.fail("common_mode",
                     "a dual-scan module selects a row in each half at once; set common_mode = \"dual\" or "
                     "leave it out");
    }
    if (dual && glass.height % 2 != 0) {
        section.fail("height", fmt::format("a glass in two halves can't have {} rows; give an even height",
                                           glass.height));
    }
    if (lower_offset && (!dual || spec.dual_scan)) {
        section.fail("lower_segment_offset",
                     "lower_segment_offset is for common_mode = \"dual\" with one data group; remove it");
    }
    const int after_upper = glass.segment_offset + glass.width;
    spec.lower_segment_offset =
        dual && !spec.dual_scan ? lower_offset.value_or(after_upper) : glass.segment_offset;
    if (lower_offset && *lower_offset < after_upper) {
        section.fail("lower_segment_offset",
                     fmt::format("the upper half has the segments up to {}; give {} or more", after_upper - 1,
                                 after_upper));
    }
}

void read_duty(Section& section, chip::ScanSpec& spec) {
    const chip::Glass& glass = spec.glass;
    const int rows = spec.common_mode == chip::CommonMode::dual ? glass.height / 2 : glass.height;
    spec.lines = section.integer("duty", std::max(rows, glass.common_offset + 1), 2 * most_rows)
                     .value_or(rows + glass.common_offset);
    if (spec.lines < 2) {
        section.fail("height", "a scan needs two lines; set duty = 2 or more");
    }
    spec.fr_lines = section.integer("fr_lines", 0, spec.lines).value_or(0);
}

void read_rates(Section& section, chip::ScanSpec& spec) {
    spec.gray_levels = section.integer("gray_levels", 2, 16).value_or(spec.gray_levels);
    spec.frame_hz = section.integer("frame_hz", 10, 1000).value_or(spec.frame_hz);
    spec.min_frame_hz = section.integer("min_frame_hz", 1, 1000).value_or(spec.min_frame_hz);
    if (spec.frame_hz < spec.min_frame_hz) {
        section.fail(section.has("frame_hz") ? "frame_hz" : "min_frame_hz",
                     fmt::format("frame_hz ({}) is below min_frame_hz ({}), so the glass would stay off; "
                                 "raise the one or lower the other",
                                 spec.frame_hz, spec.min_frame_hz));
    }
    const chip::scan::Waveform waveform{spec};
    if (waveform.cycle_frames() > spec.min_frame_hz * longest_cycle_seconds) {
        section.fail(
            "min_frame_hz",
            fmt::format("at {} Hz, a cycle of {} grey levels takes over {} seconds; raise min_frame_hz to {}",
                        spec.min_frame_hz, spec.gray_levels, longest_cycle_seconds,
                        waveform.cycle_frames() / longest_cycle_seconds));
    }
    if (waveform.limit_hz() < spec.min_frame_hz) {
        const bool limited = spec.xck_hz > 0;
        section.fail(
            limited ? "xck_hz" : "min_frame_hz",
            fmt::format("{} gives this module only {} Hz, below min_frame_hz ({}); {}{}",
                        limited ? "xck_hz" : fmt::format("the {}'s quickest XCK", spec.type->title),
                        static_cast<int>(waveform.limit_hz()), spec.min_frame_hz, limited ? "raise it, " : "",
                        spec.data_bits == 4 ? "wire 8 data lines, or lower min_frame_hz"
                        : limited           ? "or lower min_frame_hz"
                                            : "lower min_frame_hz"));
    }
    if (spec.bus == chip::ScanBus::dpi) {
        if (const std::string problem = chip::scan::plan_dpi(spec).problem; !problem.empty()) {
            section.fail(section.has("frame_hz") ? "frame_hz" : "bus", problem);
        }
    }
}

void read_engine(DisplayKeys& keys, chip::ScanSpec& spec) {
    Section& section = keys.section;
    spec.five_volts = section.number("logic_volts", 2.5, 5.5).value_or(3.3) >= 4.5;
    if (spec.five_volts && !keys.simulated) {
        section.warn(
            "logic_volts",
            fmt::format(
                "3.3 V is no high level for a 5 V {}; put a level shifter such as a 74HCT245 in each line",
                keys.chip.title));
    }
    const std::chrono::milliseconds settle{section.integer("vlcd_settle_ms", 0, 5000).value_or(50)};
    if (keys.wiring.count("vlcd") > 0) {
        spec.vlcd_settle = settle;
    }
    spec.priority = section.integer("priority", 1, 98).value_or(spec.priority);
    spec.cpu = section.integer("cpu", 0, CPU_SETSIZE - 1);
    spec.drm_card = section.text("drm").value_or("");
    spec.dpi_checked = section.boolean("dpi_checked").value_or(false);
    spec.xck_hz = section.integer("xck_hz", slowest_xck_hz, 100'000'000).value_or(0);

    // Keys that every display takes, and that mean nothing here.
    section.boolean("hardware_scroll");
    section.integer("spi_hz", 1, std::numeric_limits<int>::max());
    section.integer("spi_mode", 0, 3);
}

}  // namespace

chip::ScanSpec read_spec(DisplayKeys& keys) {
    using chip::ScanBus;
    Section& section = keys.section;
    chip::ScanSpec spec{.type = &keys.chip};
    spec.bus = section.choice<ScanBus>("bus", {{"parallel", ScanBus::parallel}, {"dpi", ScanBus::dpi}})
                   .value_or(keys.chip.usual_module.bus == "dpi" ? ScanBus::dpi : ScanBus::parallel);
    require_bus(keys, spec.bus == ScanBus::dpi ? "dpi" : "parallel");
    read_glass(keys, spec.glass);
    read_scan_wiring(keys, spec);
    read_halves(section, spec);
    read_duty(section, spec);
    if (spec.fr_lines > 0 && keys.wiring.count("fr") == 0) {
        section.fail("fr_lines",
                     "fr_lines needs pins.fr; wire FR, or remove fr_lines where the module makes FR itself");
    }
    read_engine(keys, spec);
    read_rates(section, spec);
    return spec;
}

std::span<const Preset> presets() {
    return {};
}

}  // namespace lcdfb::config::scan
