#include "chip/character/screen.hpp"

#include <algorithm>

namespace lcdfb::chip {
namespace {

using namespace nt7070b;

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
CharacterScreen::CharacterScreen(bus::CharacterLink& link, io::Clock& clock, const CharacterSpec& spec,
                                 int chip)
    : spec_{spec},
      controller_{link, clock, spec, chip, spec.reads && !spec.backpack},
      typesetter_{spec, chip},
      runs_{spec.runs()} {
    std::erase_if(runs_, [&](const CellRun& run) { return run.chip != chip; });
    for (int index = 0; index < ddram_size; ++index) {
        addresses_.push_back(spec.two_lines() ? index / line_length * second_line + index % line_length
                                              : index);
    }
}

void CharacterScreen::start() {
    controller_.initialize();
    held_ = {};
    held_control_ = display_control(false, false, false);
    lit_ = false;
    cursor_ = Cursor::off;

    held_.glyphs = typesetter_.ram().glyphs;
    for (int offset = 0; offset < cgram_size; ++offset) {
        controller_.write(cgram(offset), held_.glyphs[offset]);
    }
    for (const int address : addresses_) {
        put(address, typesetter_.ram().display[address]);
    }
    finish();
}

void CharacterScreen::update() {
    const CharacterRam& wanted = typesetter_.ram();
    if (wanted.glyphs != held_.glyphs) {
        hide_cursor();
        // A glyph leaves the glass before its dots change.
        for (const int address : addresses_) {
            if (is_redefined(held_.display[address])) {
                put(address, is_redefined(wanted.display[address]) ? ' ' : wanted.display[address]);
            }
        }
        for (int offset = 0; offset < cgram_size; ++offset) {
            if (held_.glyphs[offset] != wanted.glyphs[offset]) {
                controller_.write(cgram(offset), wanted.glyphs[offset]);
            }
        }
        held_.glyphs = wanted.glyphs;
    }
    for (const int address : addresses_) {
        put(address, wanted.display[address]);
    }
    finish();
}

void CharacterScreen::apply(const Settings& settings) {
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
    finish();
}

bool CharacterScreen::heal() {
    const bool strayed = spec_.reads && controller_.lost_its_place();
    controller_.resynchronize();
    held_control_.reset();
    hide_cursor();
    const bool damaged = spec_.reads && reads_back_wrong();
    for (int offset = 0; offset < cgram_size; ++offset) {
        controller_.write(cgram(offset), held_.glyphs[offset]);
    }
    for (const int address : addresses_) {
        controller_.write(ddram(address), held_.display[address]);
    }
    finish();
    return strayed || damaged;
}

void CharacterScreen::describe(std::span<pixel::Cell> cells) const {
    typesetter_.describe(cells);
    if (underlines(cursor_)) {
        cells[cursor_cell_].dots[spec_.cell_height - 1] = dot_bits;
    }
}

void CharacterScreen::put(int address, std::uint8_t code) {
    if (held_.display[address] != code) {
        controller_.write(ddram(address), code);
        held_.display[address] = code;
    }
}

bool CharacterScreen::is_redefined(std::uint8_t code) const {
    if (code >= glyph_codes) {
        return false;
    }
    const int first = code * cgram_size / glyph_codes;
    return !std::ranges::equal(std::span{held_.glyphs}.subspan(first, spec_.cell_height),
                               std::span{typesetter_.ram().glyphs}.subspan(first, spec_.cell_height));
}

bool CharacterScreen::reads_back_wrong() {
    for (int offset = 0; offset < cgram_size; ++offset) {
        if ((controller_.read(cgram(offset)) & dot_bits) != held_.glyphs[offset]) {
            return true;
        }
    }
    return std::ranges::any_of(
        addresses_, [&](int address) { return controller_.read(ddram(address)) != held_.display[address]; });
}

void CharacterScreen::set_display_control(std::uint8_t instruction) {
    if (held_control_ != instruction) {
        controller_.command(instruction);
        held_control_ = instruction;
    }
}

// The cursor follows the address counter, even through CGRAM.
void CharacterScreen::hide_cursor() {
    set_display_control(display_control(lit_, false, false));
}

void CharacterScreen::finish() {
    if (cursor_ != Cursor::off) {
        controller_.move_to(ddram(cursor_address_));
    }
    set_display_control(display_control(lit_, underlines(cursor_), blinks(cursor_)));
    if (spec_.reads) {
        controller_.mark_place();
    }
    controller_.finish();
}

}  // namespace lcdfb::chip
