// What the OLED chips' commands do.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/page/oled/core.hpp"

namespace lcdfb::sim::page::oled {

void OledCore::command(std::uint8_t byte) {
    if (unfinished_.command == nullptr) {
        unfinished_.command = decode(byte);
        if (unfinished_.command == nullptr) {
            return;
        }
    }
    unfinished_.bytes.push_back(byte);
    if (unfinished_.bytes.size() <= unfinished_.command->arguments) {
        registers_.pending = unfinished_.bytes.front();
        return;
    }
    registers_.pending.reset();
    finish(std::exchange(unfinished_, {}));
}

const Command* OledCore::decode(std::uint8_t opcode) {
    const Command* own = find_command(opcode, datasheet_.oled.chip);
    if (registers_.oled.locked) {
        return own != nullptr && own->operation == Operation::lock ? own : nullptr;
    }
    if (own != nullptr) {
        return own;
    }
    if (is_extra(opcode)) {
        // A relative's row says how many arguments the module's own command takes.
        return find_command(opcode, ~0U);
    }
    report_undefined(opcode);
    return nullptr;
}

void OledCore::finish(const Unfinished& whole) {
    const Command& command = *whole.command;
    if (!has(command)) {
        if (command.arguments != 0) {
            refuse_arguments(whole.bytes);
        }
        return;
    }
    if (!whole.scrambled) {
        check(command, whole.bytes);
    }
    set_address(command.operation, whole.bytes);
    set_picture(command.operation, whole.bytes.back());
    set_drive(command.operation, whole.bytes.back());
    if (command.operation == Operation::addressing) {
        addressing_lost_ = whole.scrambled;
    } else if (command.operation == Operation::charge_pump || command.operation == Operation::dc_dc) {
        power_state_lost_ = whole.scrambled;
        power_controls_ += whole.scrambled ? 0 : 1;
    } else if (command.operation == Operation::scroll) {
        set_scrolling((whole.bytes.front() & 1) != 0);
    } else if (command.operation == Operation::shift_ram) {
        rotate_ram((whole.bytes.front() & 1) != 0 ? 1 : memory_.columns - 1);
    }
}

void OledCore::check(const Command& command, std::span<const std::uint8_t> bytes) {
    if (command.allows != nullptr && !std::all_of(bytes.begin() + 1, bytes.end(), command.allows)) {
        refuse_arguments(bytes);
    }
    if (command.operation == Operation::dc_dc && registers_.display_on) {
        report_("pump", "ADh must be sent while the display is off");
    }
    if (!addressing_lost_) {
        check_addressing(command.operation, bytes.front());
    }
}

void OledCore::check_addressing(Operation operation, std::uint8_t opcode) {
    const bool page_mode = registers_.oled.addressing == Addressing::page;
    const bool sets_window = operation == Operation::column_window || operation == Operation::page_window;
    const bool sets_pointer = operation == Operation::column_low || operation == Operation::column_high ||
                              operation == Operation::page;
    if (page_mode ? sets_window : sets_pointer) {
        report_("addressing mode",
                fmt::format("{:02X}h is {} for page mode", opcode, page_mode ? "not" : "only"));
    }
}

void OledCore::set_address(Operation operation, std::span<const std::uint8_t> bytes) {
    PageRegisters& r = registers_;
    const int value = bytes.back();
    switch (operation) {
        case Operation::column_low:
        case Operation::column_high:
            if (set_column(operation == Operation::column_low ? (r.column & 0xF0) | value
                                                              : (value & 0x0F) << 4 | (r.column & 0x0F))) {
                start_column_ = r.column;
            }
            break;
        case Operation::page:
            r.page = value & 0x07;
            break;
        case Operation::addressing:
            r.oled.addressing = static_cast<Addressing>(std::min(value & 0x03, 2));
            break;
        case Operation::column_window:
            r.column = r.oled.first_column = bytes[1] & 0x7F;
            r.oled.last_column = value & 0x7F;
            break;
        case Operation::page_window:
            r.page = r.oled.first_page = bytes[1] & 0x07;
            r.oled.last_page = value & 0x07;
            break;
        case Operation::read_modify_write:
            r.read_modify_write = true;
            start_column_ = r.column;
            break;
        case Operation::end:
            r.read_modify_write = false;
            r.column = start_column_;
            break;
        default:
            break;
    }
}

void OledCore::set_picture(Operation operation, std::uint8_t value) {
    PageRegisters& r = registers_;
    const bool low_bit = (value & 1) != 0;
    switch (operation) {
        case Operation::display:
            r.display_on = low_bit;
            break;
        case Operation::start_line:
            r.start_line = value & 0x3F;
            break;
        case Operation::segment_remap:
            r.adc_reversed = low_bit;
            break;
        case Operation::all_on:
            r.all_on = low_bit;
            break;
        case Operation::inverse:
            r.inverse = low_bit;
            break;
        case Operation::scan_direction:
            r.common_reversed = (value & 0x08) != 0;
            break;
        case Operation::multiplex:
            r.oled.rows = (value & 0x3F) + 1;
            break;
        case Operation::display_offset:
            r.oled.display_offset = value & 0x3F;
            break;
        case Operation::com_pins:
            r.oled.com_pins = value;
            break;
        default:
            break;
    }
}

void OledCore::set_drive(Operation operation, std::uint8_t value) {
    OledRegisters& r = registers_.oled;
    switch (operation) {
        case Operation::contrast:
            registers_.contrast = value;
            break;
        case Operation::clock:
            r.clock = value;
            break;
        case Operation::precharge:
            r.precharge = value;
            break;
        case Operation::vcomh:
            r.vcomh = value;
            break;
        case Operation::current_reference:
            r.current_reference = value;
            break;
        case Operation::charge_pump:
        case Operation::dc_dc:
            r.pump_on = (value & (operation == Operation::dc_dc ? 0x01 : 0x04)) != 0;
            break;
        case Operation::pump_voltage:
            r.pump_voltage = value & 0x03;
            break;
        case Operation::lock:
            r.locked = (value & 0x04) != 0;
            break;
        default:
            break;
    }
}

// A scroll moves the RAM itself, so the picture stays displaced until it is written again.
void OledCore::set_scrolling(bool scrolling) {
    if (registers_.oled.scrolling && !scrolling) {
        rotate_ram(scrolled_columns);
    }
    registers_.oled.scrolling = scrolling;
    scroll_scrambled_ = false;
}

}  // namespace lcdfb::sim::page::oled
