#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "sim/page/datasheet.hpp"

// Which OLED chip has which command, and what arguments it allows.
namespace lcdfb::sim::page::oled {

enum class Operation {
    /// It is allowed, and changes nothing that the model has.
    none,
    column_low,
    column_high,
    page,
    addressing,
    column_window,
    page_window,
    read_modify_write,
    end,
    start_line,
    contrast,
    segment_remap,
    all_on,
    inverse,
    multiplex,
    display,
    scan_direction,
    display_offset,
    clock,
    precharge,
    com_pins,
    vcomh,
    current_reference,
    charge_pump,
    dc_dc,
    pump_voltage,
    shift_ram,
    scroll,
    lock,
};

/// A row of the command table.
struct Command {
    std::uint8_t first = 0;
    std::uint8_t last = 0;
    /// The OledChip bits of those that have it.
    unsigned chips = 0;
    Operation operation = Operation::none;
    std::size_t arguments = 0;
    /// Whether a byte may be one of its arguments; nullptr where any may.
    bool (*allows)(std::uint8_t) = nullptr;
};

std::span<const Command> commands();
/// The row that any of `chips` has for an opcode, or nullptr.
const Command* find_command(std::uint8_t opcode, unsigned chips);

}  // namespace lcdfb::sim::page::oled
