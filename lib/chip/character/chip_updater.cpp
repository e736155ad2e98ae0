#include "chip/character/chip_updater.hpp"

#include <algorithm>

namespace lcdfb::chip::character {
namespace {

RamAddress ddram(int offset) {
    return {RamAddress::Ram::display, offset};
}

RamAddress cgram(int offset) {
    return {RamAddress::Ram::glyphs, offset};
}

bool underlines(Cursor cursor) {
    return cursor == Cursor::underline || cursor == Cursor::both;
}

bool blinks(Cursor cursor) {
    return cursor == Cursor::blink || cursor == Cursor::both;
}

}  // namespace

// Through a backpack, asking for the busy flag takes longer than any instruction.
ChipUpdater::ChipUpdater(bus::CharacterLink& link, io::Clock& clock, const CharacterSpec& spec, int chip)
    : spec_{spec},
      sender_{link, clock, spec, chip, spec.reads && !spec.backpack},
      encoder_{spec, chip},
      runs_{spec.runs()} {
    std::erase_if(runs_, [&](const CellRun& run) { return run.chip != chip; });
    for (int index = 0; index < ddram_size; ++index) {
        addresses_.push_back(spec.two_lines() ? index / line_length * second_line + index % line_length
                                              : index);
    }
}

void ChipUpdater::start() {
    sender_.initialize();
    chip_ram_ = {};
    sent_display_control_ = display_control(false, false, false);
    powered_ = false;
    lit_ = false;
    cursor_ = Cursor::off;

    chip_ram_.glyphs = encoder_.ram().glyphs;
    for (int offset = 0; offset < cgram_size; ++offset) {
        sender_.write(cgram(offset), chip_ram_.glyphs[offset]);
    }
    for (const int address : addresses_) {
        put(address, encoder_.ram().display[address]);
    }
    finish();
}

void ChipUpdater::update() {
    const CharacterRam& wanted = encoder_.ram();
    if (wanted.glyphs != chip_ram_.glyphs) {
        hide_cursor();
        // A glyph leaves the glass before its dots change.
        for (const int address : addresses_) {
            if (is_redefined(chip_ram_.display[address])) {
                put(address, is_redefined(wanted.display[address]) ? ' ' : wanted.display[address]);
            }
        }
        for (int offset = 0; offset < cgram_size; ++offset) {
            if (chip_ram_.glyphs[offset] != wanted.glyphs[offset]) {
                sender_.write(cgram(offset), wanted.glyphs[offset]);
            }
        }
        chip_ram_.glyphs = wanted.glyphs;
    }
    for (const int address : addresses_) {
        put(address, wanted.display[address]);
    }
    finish();
}

void ChipUpdater::apply(const Settings& settings) {
    powered_ = settings.power != Power::save;
    lit_ = settings.power == Power::on;
    cursor_ = Cursor::off;
    const int cell = settings.cursor_row * spec_.columns + settings.cursor_column;
    for (const CellRun& run : runs_) {
        if (lit_ && cell >= run.first_cell && cell < run.first_cell + run.length) {
            cursor_ = settings.cursor;
            cursor_cell_ = cell;
            cursor_address_ = run.address + cell - run.first_cell;
        }
    }
    // A supply of the chip's own is switched only while the display is off.
    if (!lit_) {
        hide_cursor();
    }
    sender_.set_power(powered_);
    finish();
}

bool ChipUpdater::heal_state() {
    const bool wrong_address = spec_.reads && sender_.address_is_wrong();
    // Getting into step moves the address counter, and the cursor with it.
    if (cursor_ != Cursor::off) {
        sender_.command_unsynchronized(display_control(lit_, false, false));
    }
    sender_.resynchronize(powered_);
    sent_display_control_.reset();
    hide_cursor();
    const bool damaged = spec_.reads && reads_back_wrong();
    for (int offset = 0; offset < cgram_size; ++offset) {
        sender_.write(cgram(offset), chip_ram_.glyphs[offset]);
    }
    finish();
    return wrong_address || damaged;
}

void ChipUpdater::heal_cells() {
    hide_cursor();
    for (const int address : addresses_) {
        sender_.write(ddram(address), chip_ram_.display[address]);
    }
    finish();
}

void ChipUpdater::describe(std::span<pixel::Cell> cells) const {
    encoder_.describe(cells);
    if (underlines(cursor_)) {
        cells[cursor_cell_].dots[spec_.cell_height - 1] = dot_bits;
    }
}

void ChipUpdater::put(int address, std::uint8_t code) {
    if (chip_ram_.display[address] != code) {
        hide_cursor();
        sender_.write(ddram(address), code);
        chip_ram_.display[address] = code;
    }
}

bool ChipUpdater::is_redefined(std::uint8_t code) const {
    if (code >= glyph_codes) {
        return false;
    }
    const int first = code * cgram_size / glyph_codes;
    return !std::ranges::equal(std::span{chip_ram_.glyphs}.subspan(first, spec_.cell_height),
                               std::span{encoder_.ram().glyphs}.subspan(first, spec_.cell_height));
}

bool ChipUpdater::reads_back_wrong() {
    for (int offset = 0; offset < cgram_size; ++offset) {
        if ((sender_.read(cgram(offset)) & dot_bits) != chip_ram_.glyphs[offset]) {
            return true;
        }
    }
    return std::ranges::any_of(
        addresses_, [&](int address) { return sender_.read(ddram(address)) != chip_ram_.display[address]; });
}

void ChipUpdater::set_display_control(std::uint8_t instruction) {
    if (sent_display_control_ != instruction) {
        sender_.command(instruction);
        sent_display_control_ = instruction;
    }
}

// The cursor follows the address counter, even through CGRAM.
void ChipUpdater::hide_cursor() {
    set_display_control(display_control(lit_, false, false));
}

void ChipUpdater::finish() {
    if (cursor_ != Cursor::off) {
        sender_.move_to(ddram(cursor_address_));
    }
    set_display_control(display_control(lit_, underlines(cursor_), blinks(cursor_)));
    if (spec_.reads) {
        sender_.set_known_address();
    }
    sender_.finish();
}

}  // namespace lcdfb::chip::character
