#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "io/wiring.hpp"
#include "sim/character/rom.hpp"
#include "sim/model.hpp"

namespace lcdfb::sim {

enum class Expander { pcf8574, mcp23008, mcp23017 };

/// A port expander between the I2C bus and the module: the bit of the expander that each pin is on.
/// On an MCP23017, bits 0 to 7 are port A and 8 to 15 are port B. Unless the module uses one of them, A0 to
/// A4 have the buttons of Adafruit's plate.
struct BackpackBoard {
    std::string i2c = "/dev/i2c-1";
    int address = 0x27;
    int rs = 0;
    /// Without it, R/W is tied low.
    std::optional<int> rw = 1;
    /// One for each chip.
    std::vector<int> e{2};
    /// DB4 to DB7.
    std::array<int, 4> data{4, 5, 6, 7};
    std::optional<int> backlight = 3;
    bool backlight_active_low = false;
    Expander expander = Expander::pcf8574;
    /// The backlight's further colours, with the same polarity.
    std::vector<int> more_backlights{};
};

/// How a character module is built and wired.
struct CharacterModule {
    /// The name of a row in datasheet.cpp.
    std::string chip;
    /// The roles `data` (DB4-DB7 or DB0-DB7), `rs`, `e` (one for each chip) and, optionally, `rw`.
    /// Not used with a backpack.
    io::Wiring wiring;
    std::optional<BackpackBoard> backpack;
    int columns = 16;
    /// With two chips, the first has the upper half of the rows.
    int rows = 2;
    /// 8, or 11 on a glass of one line.
    int cell_height = 8;
    /// A single row whose right half is the chip's second line.
    bool split = false;
    /// The DDRAM address of each row's first cell. Empty: 00h, 40h, then those plus `columns`, on each chip.
    std::vector<int> row_addresses;
    /// A WS0010 ignores this, and shows the font bank that its function set chose.
    CharacterRom rom = CharacterRom::a00;
    /// Picks the datasheet's timing column.
    bool five_volts = false;
    /// 190 to 350, or down to 40 for a slow clone; every execution time follows it.
    int oscillator_khz = 190;
    /// For the noise that the RAM starts with.
    std::uint32_t seed = 1;
    /// The characters of codes from 10h on, where the module differs from its ROM's table.
    std::map<int, char32_t> rom_corrections{};
};

/// What the instructions set; the defaults are the NT7070B's after power-on.
struct CharacterRegisters {
    bool eight_bit = true;
    bool two_lines = false;
    bool tall_font = false;
    bool display_on = false;
    bool cursor = false;
    bool blink = false;
    bool increment = true;
    bool shift_on_write = false;
    /// How many cells the display has been shifted to the left.
    int shift = 0;
    /// The address counter, and whether it points into the CGRAM.
    int address = 0;
    bool in_cgram = false;
    /// In 4-bit mode: the first half of a byte that is on its way in or out.
    std::optional<std::uint8_t> pending_nibble;
    /// Only a WS0010 changes these three.
    int font_bank = 0;
    bool supply_on = true;
    bool graphics = false;

    bool operator==(const CharacterRegisters&) const = default;
};

struct ReceivedByte {
    /// RS was high.
    bool data = false;
    std::uint8_t value = 0;
    /// For data: it went into the CGRAM.
    bool to_cgram = false;
    io::Time time{};
};

/// The state in which an earlier program left a chip's bus interface.
struct LeftoverState {
    bool four_bit = false;
    /// In 4-bit mode: the first half of a byte, whose second half never came.
    std::optional<std::uint8_t> pending_nibble;
};

/// A cursor that shows on the glass.
struct VisibleCursor {
    int row = 0;
    int column = 0;
    bool underline = false;
    bool blink = false;

    bool operator==(const VisibleCursor&) const = default;
};

/// A module of one or two NT7070B or WS0010, which get power when the board's clock starts.
///
/// cells() has `custom_character` for a CGRAM cell, and spaces while the display is off or runs at another
/// duty than the glass's. glass() adds the cursor's underline, but does not blink. A WS0010 is also blank
/// with its supply off and in graphics mode.
///
/// Its violations are the datasheet's tC, tW, tSU1, tH1, tSU2, tH2, tSU, tH and tD, and "power-on" and "BF"
/// (an access while busy, which is lost), "opcode" (no such instruction), "address" (data outside the DDRAM)
/// and "DR" (a read that the datasheet calls invalid). An MCP23008 or MCP23017 adds "register" (an access to
/// one that it lacks) and "button" (a button's pin was made an output).
class CharacterModel : public Model {
public:
    CharacterModel(Board& board, CharacterModule module);
    ~CharacterModel() override;

    /// Makes every chip one that has long had power and shows noise, with its interface in this state.
    void set_leftover_state(const LeftoverState& state);
    /// The chips and the expander lose power for a moment, which the host is not told. The power-on reset
    /// starts now, and the RAM holds noise.
    void power_cycle(std::uint32_t seed);
    /// Works the plate's button on a bit from 0 to 4. Throws std::invalid_argument where there is none.
    void set_button(int bit, bool pressed);

    CharacterRegisters registers(std::size_t chip = 0) const;
    /// The DDRAM code of each cell, row by row, whether or not the display is on.
    std::vector<std::uint8_t> codes() const;
    std::vector<VisibleCursor> cursors() const;
    /// Whether a backpack has its backlight on, in any colour.
    bool backlight() const;

    /// Empties the log and from now on keeps every byte that is written to a chip.
    void start_log();
    std::vector<ReceivedByte> log(std::size_t chip = 0) const;
    /// How often a CGRAM glyph was changed while a cell on the lit glass showed it.
    std::uint64_t visible_glyph_changes() const;
    /// How often a lit glass was cleared or switched off.
    std::uint64_t blankings() const;
    /// The row and column of every cell in which a visible cursor has stood since the last reset, however
    /// briefly. The cell in which it stood at the reset is one of them.
    std::set<std::pair<int, int>> stray_cursor_places() const;
    void reset_stray_cursor_places();

private:
    struct Impl;

    pixel::Graymap read_glass() override;
    std::vector<pixel::Cell> read_cells() override;
    void scramble_chips(std::uint32_t seed) override;

    std::unique_ptr<Impl> impl_;
};

}  // namespace lcdfb::sim
