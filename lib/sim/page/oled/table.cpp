#include "sim/page/oled/table.hpp"

namespace lcdfb::sim::page::oled {
namespace {

template <int... Values>
bool one_of(std::uint8_t byte) {
    return ((byte == Values) || ...);
}

template <int Least, int Most, int Step = 1>
bool in_range(std::uint8_t byte) {
    const int value = byte;
    return Least <= value && value <= Most && value % Step == 0;
}

bool no_zero_nibble(std::uint8_t byte) {
    return (byte & 0x0F) != 0 && (byte & 0xF0) != 0;
}

constexpr unsigned ssd = ssd1306_chip | ssd1315_chip | ssd1309_chip;
constexpr unsigned all = ssd | sh1106_chip;

constexpr Command command_table[] = {
    {0x00, 0x0F, all, Operation::column_low},
    {0x10, 0x1F, all, Operation::column_high},
    {0x20, 0x20, ssd, Operation::addressing, 1, in_range<0, 2>},
    {0x21, 0x21, ssd, Operation::column_window, 2, in_range<0, 127>},
    {0x22, 0x22, ssd, Operation::page_window, 2, in_range<0, 7>},
    // Fade or blink.
    {0x23, 0x23, ssd1315_chip, Operation::none, 1},
    // The set-ups of the sideways and the diagonal scroll.
    {0x26, 0x27, ssd1306_chip | ssd1315_chip, Operation::none, 6},
    {0x26, 0x27, ssd1309_chip, Operation::none, 7},
    {0x29, 0x2A, ssd1306_chip, Operation::none, 5},
    {0x29, 0x2A, ssd1309_chip | ssd1315_chip, Operation::none, 7},
    {0x2C, 0x2D, ssd1315_chip, Operation::shift_ram, 6},
    {0x2C, 0x2D, ssd1309_chip, Operation::shift_ram, 7},
    {0x2E, 0x2F, ssd, Operation::scroll},
    {0x30, 0x33, sh1106_chip, Operation::pump_voltage},
    {0x40, 0x7F, all, Operation::start_line},
    {0x81, 0x81, all, Operation::contrast, 1},
    {0x8D, 0x8D, ssd1306_chip, Operation::charge_pump, 1, one_of<0x10, 0x14>},
    {0x8D, 0x8D, ssd1315_chip, Operation::charge_pump, 1, one_of<0x10, 0x14, 0x94, 0x95>},
    {0xA0, 0xA1, all, Operation::segment_remap},
    // The area of the diagonal scroll.
    {0xA3, 0xA3, ssd, Operation::none, 2},
    {0xA4, 0xA5, all, Operation::all_on},
    {0xA6, 0xA7, all, Operation::inverse},
    {0xA8, 0xA8, ssd, Operation::multiplex, 1, in_range<15, 63>},
    {0xA8, 0xA8, sh1106_chip, Operation::multiplex, 1, in_range<0, 63>},
    {0xAD, 0xAD, ssd1315_chip, Operation::current_reference, 1, one_of<0x00, 0x10, 0x30>},
    {0xAD, 0xAD, sh1106_chip, Operation::dc_dc, 1, one_of<0x8A, 0x8B>},
    {0xAE, 0xAF, all, Operation::display},
    {0xB0, 0xB7, all, Operation::page},
    {0xC0, 0xC0, all, Operation::scan_direction},
    {0xC8, 0xC8, all, Operation::scan_direction},
    {0xD3, 0xD3, all, Operation::display_offset, 1, in_range<0, 63>},
    {0xD5, 0xD5, all, Operation::clock, 1},
    // Zoom.
    {0xD6, 0xD6, ssd1315_chip, Operation::none, 1},
    {0xD9, 0xD9, all, Operation::precharge, 1, no_zero_nibble},
    {0xDA, 0xDA, ssd, Operation::com_pins, 1, one_of<0x02, 0x12, 0x22, 0x32>},
    {0xDA, 0xDA, sh1106_chip, Operation::com_pins, 1, one_of<0x02, 0x12>},
    {0xDB, 0xDB, ssd1306_chip | ssd1315_chip, Operation::vcomh, 1, in_range<0x00, 0x30, 0x10>},
    {0xDB, 0xDB, ssd1309_chip, Operation::vcomh, 1, in_range<0x00, 0x3C, 4>},
    {0xDB, 0xDB, sh1106_chip, Operation::vcomh, 1},
    // The GPIO pin.
    {0xDC, 0xDC, ssd1309_chip, Operation::none, 1},
    {0xE0, 0xE0, sh1106_chip, Operation::read_modify_write},
    // NOP.
    {0xE3, 0xE3, all, Operation::none},
    {0xEE, 0xEE, sh1106_chip, Operation::end},
    {0xFD, 0xFD, ssd1309_chip, Operation::lock, 1, one_of<0x12, 0x16>},
};

}  // namespace

std::span<const Command> commands() {
    return command_table;
}

const Command* find_command(std::uint8_t opcode, unsigned chips) {
    for (const Command& command : command_table) {
        if (command.first <= opcode && opcode <= command.last && (command.chips & chips) != 0) {
            return &command;
        }
    }
    return nullptr;
}

}  // namespace lcdfb::sim::page::oled
