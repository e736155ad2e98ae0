#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "bus/parallel.hpp"
#include "bus/serial.hpp"

// The page chips, as a table. Their RAM is a stack of pages, and a byte is one column of a page:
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

/// What differs between the chips.
struct Controller {
    enum class ContrastCommand { none, one_byte, two_bytes };
    enum class StaticIndicator { none, on_off, with_modes };

    std::string_view name;
    /// The best-known chip with the same commands, and perhaps more.
    std::string_view relative;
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
    bool resistor_ratio;
    /// The commands of these names.
    bool reverse_display;
    bool common_direction;
    bool select_duty;
    bool test_mode_reset;
    bool nop;

    /// RES rests low for the 8080 bus and high for the 6800 bus, and each of its edges resets.
    bool reset_selects_bus;
    /// Some modules need a clock on CL.
    bool clock_input;
    std::optional<bus::SerialTiming> serial;
    ParallelTimings parallel;
    std::optional<ParallelTimings> parallel_at_5_volts;

    int pages() const { return ram_lines / 8 + (icon_row ? 1 : 0); }
};

extern const Controller nt7502;
extern const Controller nt7501;
extern const Controller nt7450b;

/// The row of that name, or nullptr.
const Controller* find_controller(std::string_view name);

/// An NT7502's V0 in volts, by the datasheet's equation A-1.
double estimated_v0(int resistor_ratio, int contrast);
inline constexpr double absolute_maximum_v0 = 11.5;

}  // namespace lcdfb::chip::page
