#include "chip/character/instruction_sender.hpp"

#include <algorithm>

#include "chip/character/instructions.hpp"

namespace lcdfb::chip::character {
namespace {

using namespace std::chrono_literals;
using bus::Register;

// The HD44780's pauses after the first two function sets of a reset by instruction.
constexpr io::Duration first_reset_pause = 4100us;
constexpr io::Duration second_reset_pause = 100us;
// An HD44780 moves its address counter up to 1.5 clocks after the busy flag has fallen.
constexpr io::Duration address_update_time = 8us;

}  // namespace

InstructionSender::InstructionSender(bus::CharacterLink& link, io::Clock& clock, const CharacterSpec& spec,
                                     int chip, bool use_busy_flag)
    : link_{link}, clock_{clock}, spec_{spec}, chip_{chip}, use_busy_flag_{use_busy_flag} {}

void InstructionSender::initialize() {
    if (spec_.facts().synchronization == Synchronization::zero_nibbles) {
        synchronize_by_zeros();
    } else {
        reset_by_function_sets();
    }
    command(display_control(false, false, false));
    powered_.reset();
    set_power(false);
    send(Register::command, clear_display, spec_.facts().clear_time);
    command(entry_mode_increment);
    // The datasheet does not say that Clear Display undoes a shift.
    return_home();
}

void InstructionSender::resynchronize(bool powered) {
    if (spec_.facts().synchronization == Synchronization::zero_nibbles) {
        synchronize_by_zeros();
    } else {
        synchronize_by_function_sets();
    }
    powered_.reset();
    set_power(powered);
    command(entry_mode_increment);
    return_home();
}

void InstructionSender::reset_by_function_sets() {
    // The first strobe may complete half a byte, at worst to Return Home. The next two then select 8 bits.
    strobe(function_set_for(8), first_reset_pause);
    strobe(function_set_for(8), second_reset_pause);
    strobe(function_set_for(8), short_pause());
    if (link_.data_lines() == 4) {
        strobe(own_function_set(), short_pause());
    }
    command(own_function_set());
}

void InstructionSender::synchronize_by_function_sets() {
    if (link_.data_lines() == 4) {
        // The usual 3, 3, 3, 2 would drop a healthy chip to one line for a moment. These four nibbles are
        //   in step:         83 82     two harmless addresses
        //   one nibble off:  ?8 38 2x  something short, 8 bits, 4 bits
        //   in 8-bit mode:   8x 3x 8x 2x
        // so every chip ends in 4-bit mode and in step.
        for (const std::uint8_t nibble : {0x80, 0x30, 0x80, 0x20}) {
            strobe(nibble, short_pause());
        }
    } else {
        // A chip that has fallen into 4-bit mode reads these as 33, or as ?3 33.
        strobe(own_function_set(), at_slowest(spec_.facts().home_time));
        strobe(own_function_set(), short_pause());
        strobe(own_function_set(), short_pause());
    }
    command(own_function_set());
}

void InstructionSender::synchronize_by_zeros() {
    constexpr int zeros = 5;
    for (int count = 0; count < zeros; ++count) {
        strobe(0, short_pause());
    }
    // In 4-bit mode this completes Return Home, and in 8-bit mode it selects 4 bits.
    strobe(function_set_for(4), at_slowest(spec_.facts().home_time));
    // On eight lines, too, the chip now takes nibbles. A Function Set counts only if it changes the bus's
    // width, so four lines pass through 8-bit mode as well, for as short a time as they can.
    strobe(function_set_for(8), {});
    strobe(function_set_for(8) << 4, short_pause());
    if (link_.data_lines() == 4) {
        strobe(own_function_set(), short_pause());
        command(own_function_set());
    }
}

void InstructionSender::set_power(bool powered) {
    if (spec_.facts().has_mode_and_power && powered_ != powered) {
        command(character_mode(powered));
        powered_ = powered;
    }
}

void InstructionSender::command(std::uint8_t instruction) {
    send(Register::command, instruction, spec_.facts().instruction_time);
}

// Any strobe may be the one that completes an instruction.
void InstructionSender::command_unsynchronized(std::uint8_t instruction) {
    strobe(instruction, short_pause());
    if (link_.data_lines() == 4) {
        strobe(instruction << 4, short_pause());
    }
}

void InstructionSender::return_home() {
    send(Register::command, character::return_home, spec_.facts().home_time);
    // Only an address instruction is certain to choose between the two memories.
    address_.reset();
}

void InstructionSender::move_to(RamAddress address) {
    if (address_ != address) {
        command(address.ram == RamAddress::Ram::display ? set_ddram_address(address.offset)
                                                        : set_cgram_address(address.offset));
        address_ = address;
        fetched_ = true;
    }
}

void InstructionSender::write(RamAddress address, std::uint8_t byte) {
    move_to(address);
    write_next(byte);
}

std::uint8_t InstructionSender::read(RamAddress address) {
    if (!fetched_) {
        address_.reset();
    }
    move_to(address);
    return read_next();
}

void InstructionSender::write_next(std::uint8_t byte) {
    send(Register::data, byte, spec_.facts().data_time);
    fetched_ = false;
    step_address();
}

std::uint8_t InstructionSender::read_next() {
    wait_until_ready();
    const std::uint8_t byte = link_.read(chip_, Register::data);
    start_executing(spec_.facts().data_time);
    step_address();
    return byte;
}

std::uint8_t InstructionSender::read_status() {
    finish();
    ++bytes_;
    return link_.read(chip_, Register::command);
}

void InstructionSender::set_known_address() {
    // Its two nibbles differ, so a chip that is out of step gives another.
    constexpr RamAddress test_address{RamAddress::Ram::display, 0x12};
    if (!address_ || address_->ram != RamAddress::Ram::display) {
        move_to(test_address);
    }
}

bool InstructionSender::address_is_wrong() {
    return address_ && read_status() != address_->offset;
}

void InstructionSender::finish() {
    clock_.wait_until(surely_ready_);
}

void InstructionSender::send(Register target, std::uint8_t byte, io::Duration table_time) {
    wait_until_ready();
    link_.write(chip_, target, byte);
    start_executing(table_time);
}

// The busy flag means nothing while the chip may be out of step.
void InstructionSender::strobe(std::uint8_t byte, io::Duration pause) {
    finish();
    link_.strobe(chip_, byte);
    ++bytes_;
    maybe_ready_ = surely_ready_ = clock_.now() + spec_.slowed(pause);
    address_.reset();
}

void InstructionSender::start_executing(io::Duration table_time) {
    const io::Time now = clock_.now();
    maybe_ready_ = now + at_fastest(table_time);
    surely_ready_ = now + spec_.slowed(at_slowest(table_time));
    ++bytes_;
}

void InstructionSender::wait_until_ready() {
    if (use_busy_flag_) {
        const io::Duration address_update = spec_.slowed(address_update_time);
        clock_.wait_until(maybe_ready_);
        while (clock_.now() + address_update < surely_ready_) {
            if ((link_.read(chip_, Register::command) & busy_flag) == 0) {
                surely_ready_ = std::min(surely_ready_, clock_.now() + address_update);
                break;
            }
            clock_.wait(address_update / 2);
        }
    }
    finish();
}

// The datasheet does not say where a write past the end of a line goes.
void InstructionSender::step_address() {
    if (!address_) {
        return;
    }
    const int next = ++address_->offset;
    const bool display = address_->ram == RamAddress::Ram::display;
    if (display && spec_.two_lines() ? next % second_line == line_length
                                     : next == (display ? ddram_size : cgram_size)) {
        address_.reset();
    }
}

// For a strobe that may complete anything but Clear Display or Return Home.
io::Duration InstructionSender::short_pause() const {
    return at_slowest(spec_.facts().data_time);
}

std::uint8_t InstructionSender::own_function_set() const {
    return function_set_for(link_.data_lines());
}

std::uint8_t InstructionSender::function_set_for(int data_lines) const {
    return function_set(data_lines == 8, spec_.two_lines(), spec_.cell_height > 8) |
           spec_.facts().font_bank(spec_.rom).value_or(0);
}

}  // namespace lcdfb::chip::character
