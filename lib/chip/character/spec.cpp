#include "chip/character/spec.hpp"

#include <fmt/format.h>

#include "chip/character/instructions.hpp"

namespace lcdfb::chip {
namespace {

std::string describe_port(const bus::BackpackPins& backpack) {
    std::string text = fmt::format("backpack: RS on P{}, E on P{}, DB4-DB7 on P{}", backpack.rs,
                                   fmt::join(backpack.e, " P"), fmt::join(backpack.data, " P"));
    for (const auto& [signal, bit] :
         {std::pair{"R/W", backpack.rw}, {"backlight", backpack.backlight}, {"VLCD", backpack.vlcd}}) {
        text += bit ? fmt::format(", {} on P{}", signal, *bit) : "";
    }
    return text;
}

}  // namespace

std::vector<CellRun> CharacterSpec::runs() const {
    const int count = split ? 2 : rows;
    const int length = split ? columns / 2 : columns;
    const int runs_a_chip = count / chips;
    std::vector<CellRun> result;
    for (int run = 0; run < count; ++run) {
        // A chip has two lines, so its third and fourth row go on where the first and second end.
        const int own = run % runs_a_chip;
        const int usual = own % 2 * character::second_line + own / 2 * length;
        int address = usual;
        if (!row_addresses.empty()) {
            address = split ? row_addresses.front() + usual : row_addresses[run];
        }
        result.push_back(
            {.chip = run / runs_a_chip, .first_cell = run * length, .length = length, .address = address});
    }
    return result;
}

Traits traits(const CharacterSpec& spec) {
    Traits result{.bus = spec.backpack ? "pcf8574" : "parallel",
                  .characters = CharacterGrid{spec.columns, spec.rows, spec.cell_height},
                  // Only eight cells could be inverted, through CGRAM.
                  .invert = false,
                  .reads = spec.reads};
    if (spec.backpack) {
        result.drives_backlight = spec.backpack->backlight.has_value();
        result.devices.push_back(
            fmt::format("{} address {:#04x}", spec.backpack->device, spec.backpack->address));
        result.notes = {"I2C device " + result.devices.back(), describe_port(*spec.backpack)};
    }
    return result;
}

}  // namespace lcdfb::chip
