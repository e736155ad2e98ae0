#include "config/character/geometry.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "chip/character/instructions.hpp"

namespace lcdfb::config::character {
namespace {

using chip::character::ddram_size;
using chip::character::line_length;
using chip::character::second_line;

constexpr int tall_cell = 11;

int read_side(const DisplayKeys& keys, const char* key, const char* graphic_key, int most, int usual) {
    Section& section = keys.section;
    if (section.has(graphic_key)) {
        section.fail(graphic_key,
                     fmt::format("a character display has no {} in pixels; give {} instead, such "
                                 "as {} = {}",
                                 graphic_key, key, key, usual));
    }
    const auto value = section.integer(key, 1, most);
    if (!value && !keys.simulated) {
        section.missing(key, std::to_string(usual));
    }
    return value.value_or(usual);
}

void read_split(const DisplayKeys& keys, chip::CharacterSpec& spec) {
    Section& section = keys.section;
    const auto split = section.boolean("split");
    spec.split = split.value_or(false);
    if (spec.split && (spec.rows != 1 || spec.columns % 2 != 0)) {
        section.fail("split", "split is for one row with an even number of columns, such as 16x1; remove it");
    }
    if (!split && spec.columns == 16 && spec.rows == 1 && spec.cell_height != tall_cell && !keys.simulated) {
        section.warn("rows",
                     "most 16x1 modules are two lines of 8, whose right half stays blank without "
                     "split = true; set split to true or false");
    }
}

void check_chips(const Section& section, const chip::CharacterSpec& spec) {
    if (spec.chips < least_chips(spec)) {
        section.fail("pins.e",
                     fmt::format("a {}x{} display has two chips, each with an E pin; give pins.e as a "
                                 "list, the upper rows' first",
                                 spec.columns, spec.rows));
    }
    if (spec.chips == 2 && spec.rows != 4) {
        section.fail("pins.e",
                     "only a display with 4 rows has two E pins; give one in pins.e, or set rows = 4");
    }
}

bool is_in_ddram(const chip::CharacterSpec& spec, const chip::CellRun& run) {
    return spec.two_lines() ? run.address % second_line + run.length <= line_length
                            : run.address + run.length <= ddram_size;
}

void check_runs(const Section& section, const chip::CharacterSpec& spec) {
    const std::vector<chip::CellRun> runs = spec.runs();
    for (auto run = runs.begin(); run != runs.end(); ++run) {
        if (!is_in_ddram(spec, *run)) {
            section.fail("row_addresses",
                         fmt::format("{} cells from address {:#04x} leave the chip's memory, which is {}; "
                                     "correct row_addresses",
                                     run->length, run->address,
                                     spec.two_lines() ? "0x00-0x27 and 0x40-0x67" : "0x00-0x4f"));
        }
        for (auto other = runs.begin(); other != run; ++other) {
            if (other->chip == run->chip && std::abs(other->address - run->address) < run->length) {
                section.fail(
                    "row_addresses",
                    fmt::format("the rows at {:#04x} and {:#04x} overlap; put them at least {} apart "
                                "in row_addresses",
                                other->address, run->address, run->length));
            }
        }
    }
}

}  // namespace

void read_size(const DisplayKeys& keys, chip::CharacterSpec& spec) {
    Section& section = keys.section;
    spec.cell_height =
        section.choice<int>("font", {{"5x8", 8}, {"5x11", tall_cell}, {"5x7", 8}, {"5x10", tall_cell}})
            .value_or(8);
    const bool one_row = spec.cell_height == tall_cell || section.boolean("split").value_or(false);
    spec.columns = read_side(keys, "columns", "width", ddram_size, keys.chip.usual_module.width);
    spec.rows = read_side(keys, "rows", "height", 4, one_row ? 1 : keys.chip.usual_module.height);
    if (spec.rows > 1 && spec.columns > (spec.rows == 3 ? line_length / 2 : line_length)) {
        section.fail("columns",
                     fmt::format("no module has {} columns on {} rows; the most are 80x1, 40x2, 20x3 "
                                 "and 40x4",
                                 spec.columns, spec.rows));
    }
    read_split(keys, spec);
    if (spec.cell_height == tall_cell && spec.two_lines()) {
        section.fail(
            "font",
            "the chip has the 5x11 font only on one line; set rows = 1 without split, or remove font");
    }
}

int least_chips(const chip::CharacterSpec& spec) {
    return spec.columns * spec.rows > ddram_size ? 2 : 1;
}

void read_row_addresses(Section& section, chip::CharacterSpec& spec) {
    check_chips(section, spec);
    const auto rows = static_cast<std::size_t>(spec.rows);
    auto addresses = section.integers("row_addresses", 0, 0x7F);
    if (!addresses) {
        return;
    }
    if (addresses->size() != rows) {
        section.fail("row_addresses", fmt::format("row_addresses has {} entries; give {}, one for each row",
                                                  addresses->size(), rows));
    }
    if (spec.split && addresses->front() >= second_line) {
        section.fail("row_addresses",
                     "a split row starts on the chip's first line; give an address below 0x28");
    }
    spec.row_addresses = std::move(*addresses);
    check_runs(section, spec);
}

}  // namespace lcdfb::config::character
