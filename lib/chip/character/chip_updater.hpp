#pragma once

#include <optional>
#include <vector>

#include "chip/character/instruction_sender.hpp"
#include "chip/character/text_encoder.hpp"

namespace lcdfb::chip::character {

/// One chip and the rows that it drives. It knows what the chip holds, and sends only what differs.
class ChipUpdater {
public:
    ChipUpdater(bus::CharacterLink& link, io::Clock& clock, const CharacterSpec& spec, int chip);

    /// Takes a frame, and sends nothing yet.
    void set(const TextFrame& frame) { encoder_.set(frame); }
    /// Resets the chip and fills its memories with the frame; the display stays dark.
    void start();
    /// Sends what the frame changes.
    void update();
    /// Lights or darkens the display, and shows the cursor if its cell is on this chip.
    void apply(const Settings& settings);
    /// Writes the registers and the glyphs again. Returns whether anything, the cells too, read back wrong.
    bool heal_state();
    void heal_cells();

    /// Fills in this chip's cells among those of the whole glass, the cursor's underline included.
    void describe(std::span<pixel::Cell> cells) const;
    std::uint64_t bytes() const { return sender_.bytes(); }

private:
    void put(int address, std::uint8_t code);
    bool is_redefined(std::uint8_t code) const;
    bool reads_back_wrong();
    void set_display_control(std::uint8_t instruction);
    void hide_cursor();
    void finish();

    const CharacterSpec& spec_;
    InstructionSender sender_;
    TextEncoder encoder_;
    std::vector<CellRun> runs_;
    /// Every address of DDRAM, in order.
    std::vector<int> addresses_;

    CharacterRam chip_ram_;
    std::optional<std::uint8_t> sent_display_control_;
    bool powered_ = false;
    bool lit_ = false;
    Cursor cursor_ = Cursor::off;
    int cursor_cell_ = 0;
    int cursor_address_ = 0;
};

}  // namespace lcdfb::chip::character
