#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "bus/character/backpack.hpp"
#include "chip/character/rom.hpp"
#include "chip/driver.hpp"
#include "chip/table.hpp"
#include "chip/traits.hpp"

namespace lcdfb::chip {

/// Cells that are neighbours both on the glass and in a chip's DDRAM: a row, or half of a split one.
struct CellRun {
    int chip = 0;
    /// Counted row by row.
    int first_cell = 0;
    int length = 0;
    int address = 0;
};

/// A module with one or two character chips, as the configuration describes it.
struct CharacterSpec {
    const ChipType* type = nullptr;
    int columns = 16;
    int rows = 2;
    /// The one row is wired as two lines of half its length.
    bool split = false;
    /// 8, or 11 on one line.
    int cell_height = 8;
    /// With two, the first has the upper rows.
    int chips = 1;
    /// Where each row starts; empty for the usual addresses.
    std::vector<int> row_addresses;
    character::Rom rom = character::Rom::a00;
    character::RomCodes rom_codes;

    /// Without it, the module is on GPIO lines.
    std::optional<bus::BackpackPins> backpack;
    bool five_volts = false;
    bool reads = false;
    /// How many times longer than the datasheet's figures every wait is.
    double slowdown = 1;
    /// How long the LCD supply needs after pins.vlcd has switched it on; 0 where there is no such pin.
    io::Duration vlcd_settle{};

    const character::CharacterFacts& facts() const {
        return std::get<character::CharacterFacts>(type->facts);
    }
    /// One of the datasheet's times, lengthened by `slowdown`.
    io::Duration slowed(io::Duration time) const;
    /// That of a strobe on GPIO lines, lengthened likewise.
    bus::ParallelTiming timing() const;
    bool two_lines() const { return rows > 1 || split; }
    /// In the order of the glass.
    std::vector<CellRun> runs() const;
};

Traits traits(const CharacterSpec& spec);

/// Claims the wires. `spec` outlives the driver.
std::unique_ptr<Driver> open_driver(const CharacterSpec& spec, const Environment& environment);

}  // namespace lcdfb::chip
