#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "bus/parallel.hpp"
#include "bus/serial.hpp"

// The RAM of a page chip is a stack of pages, and a byte is one column of a page:
//
//             column 0  1  2 ...
//     page 0  line 0    D0 D0 D0       COM n shows line (start line + n) mod ram_lines,
//             ...       :  :  :        and SEG n shows column n.
//             line 7    D7 D7 D7
//     page 1  line 8    D0 D0 D0
namespace lcdfb::chip::page {

/// A multiplex ratio that a chip can run at.
struct Duty {
    /// The ratio's denominator, which counts the icon row.
    int rows;
    /// The COM outputs, without the icon row.
    int lines;
    /// The denominators of the bias that A2h and A3h select; 0 where there is no such command.
    int bias[2];
};

struct ParallelTimings {
    bus::ParallelTiming intel8080;
    bus::ParallelTiming motorola6800;
};

/// The internal resistors that make V0.
struct Regulator {
    /// 1 + Rb/Ra for each value of the resistor ratio command.
    std::array<double, 8> gains;
    /// In volts.
    double absolute_maximum_v0;

    /// In volts, by equation A-1 of the NT7502's datasheet.
    double estimated_v0(int resistor_ratio, int contrast) const;
};

/// What differs between the chips of the page family; chip/table.cpp has the values.
struct PageFacts {
    enum class ContrastCommand { none, one_byte, two_bytes };
    enum class StaticIndicator { none, on_off, with_modes };

    static constexpr std::string_view family = "page";
    /// The SEG outputs of the chip, and of its widest relative.
    int segments;
    int most_segments;
    int ram_columns;
    int ram_lines;
    /// One more page holds the icon row in D0.
    bool icon_row;
    std::span<const Duty> duties;

    /// The opcodes, with 0 as their argument.
    std::uint8_t set_page;
    std::uint8_t set_start_line;
    /// The bytes of a column address: its two nibbles, or all of it.
    int column_bytes;
    /// Whether the line counter goes on from the RAM's last line to its first.
    bool start_line_wraps;

    ContrastCommand contrast;
    int contrast_steps;
    StaticIndicator indicator;
    /// It makes the LCD's voltages, and has the commands for bias and power control.
    bool power_circuits;
    /// It has the resistor ratio command.
    std::optional<Regulator> regulator;
    /// The commands of these names.
    bool reverse_display;
    bool common_direction;
    bool select_duty;
    bool test_mode_reset;
    bool nop;

    /// RES rests low for the 8080 bus and high for the 6800 bus, and each of its edges resets.
    bool reset_selects_bus;
    /// How long RES is pulsed, and how long a reset takes after that.
    io::Duration reset_pulse;
    io::Duration reset_time;
    /// Some modules need a clock on CL.
    bool clock_input;
    std::optional<bus::SerialTiming> serial;
    ParallelTimings parallel;
    std::optional<ParallelTimings> parallel_at_5_volts;
    /// Of a chip that has no timing for 5 V.
    double highest_logic_volts;

    int pages() const { return ram_lines / 8 + (icon_row ? 1 : 0); }
};

}  // namespace lcdfb::chip::page
