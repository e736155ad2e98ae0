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

/// Which sequences of commands start, switch and heal a chip.
enum class CommandSet { lcd, oled, ks0108 };

/// Opcodes that differ only in their low bits, which are a value.
struct CommandRange {
    int first = 0;
    int count = 1;
    /// The bytes that follow.
    int arguments = 0;
    /// It changes a register that the driver sets itself, other than an address.
    bool is_drivers = false;

    bool contains(int byte) const { return byte >= first && byte < first + count; }
};

/// What only CommandSet::oled has.
struct OledFacts {
    struct PumpCommand {
        std::uint8_t opcode;
        std::uint8_t off;
        std::uint8_t on;
    };

    /// The least multiplex ratio.
    int least_rows = 1;
    /// Of its longest command.
    int most_arguments = 1;
    /// It has the commands for continuous scrolling and for the addressing mode.
    bool scrolls = false;
    bool has_lock = false;
    /// Nothing where the panel's voltage always comes from outside.
    std::optional<PumpCommand> pump;
    /// The pump may be switched only while the display is off, and rests by itself during sleep.
    bool pump_needs_display_off = false;
    /// From switching it on until the display may be switched on.
    io::Duration pump_start_time{};
};

/// What differs between the chips of the page family; datasheets.hpp has the values.
struct PageFacts {
    enum class ContrastCommand { none, one_byte, two_bytes };
    enum class StaticIndicator { none, on_off, with_modes };
    enum class TestModeExit { none, command, nop };

    static constexpr std::string_view family = "page";

    CommandSet commands = CommandSet::lcd;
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
    std::uint8_t set_column = 0x00;
    std::uint8_t set_display = 0xAE;
    /// The bytes of a column address: its two nibbles, or all of it.
    int column_bytes;
    /// Whether the line counter goes on from the RAM's last line to its first.
    bool start_line_wraps;

    ContrastCommand contrast;
    int contrast_steps;
    StaticIndicator indicator;
    /// Its code for the slow blink is the NT7502's for the fast one.
    bool swaps_blink_codes;
    /// On some of its versions, Static Indicator OFF takes a second byte.
    bool indicator_off_takes_byte;
    /// It makes the LCD's voltages, and has the commands for bias and power control.
    bool power_circuits;
    /// The wait after each of them has been started; 0 where they all start at once.
    io::Duration power_step;
    /// Asleep it leaves a charge on the glass, so power save resets it.
    bool keeps_charge_asleep;
    /// It has the resistor ratio command.
    std::optional<Regulator> regulator;
    /// The commands of these names.
    bool reverse_display;
    bool common_direction;
    bool select_duty;
    bool read_modify_write = true;
    bool nop;
    TestModeExit test_mode_exit;
    /// Its other commands.
    std::span<const CommandRange> more_commands;
    /// Some of those, which give registers the value that they should have unless the module says otherwise.
    std::span<const std::uint8_t> usual_registers;
    /// Its versions differ in their commands, so `init_commands` may have any byte.
    bool takes_any_init_command;
    OledFacts oled;

    /// RES rests low for the 8080 bus and high for the 6800 bus, and each of its edges resets.
    bool reset_selects_bus;
    /// How long RES is pulsed, and how long a reset takes after that.
    io::Duration reset_pulse;
    io::Duration reset_time;
    /// Some modules need a clock on CL.
    bool clock_input;
    bool select_active_high;
    /// How many share the glass on the widest usual module.
    int most_usual_chips = 1;
    std::optional<bus::SerialTiming> serial;
    /// The usual one; 0 for a chip without I²C.
    int i2c_address;
    ParallelTimings parallel;
    std::optional<ParallelTimings> parallel_at_5_volts;
    /// Of a chip that has no timing for 5 V.
    double highest_logic_volts;

    int pages() const { return ram_lines / 8 + (icon_row ? 1 : 0); }
};

}  // namespace lcdfb::chip::page
