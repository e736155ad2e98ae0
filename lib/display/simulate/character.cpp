#include "display/simulate/character.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace lcdfb::display {
namespace {

// Each is in the order of the driver's enumeration.
constexpr std::array modelled_expanders{sim::Expander::pcf8574, sim::Expander::mcp23008,
                                        sim::Expander::mcp23017};
constexpr std::array modelled_roms{sim::CharacterRom::a00, sim::CharacterRom::a02,
                                   sim::CharacterRom::cyrillic, sim::CharacterRom::st7066_0b};

sim::BackpackBoard describe_backpack(const bus::BackpackPins& bits) {
    sim::BackpackBoard board{.i2c = bits.device,
                             .address = bits.address,
                             .rs = bits.rs,
                             .rw = bits.rw,
                             .e = bits.e,
                             .data = bits.data,
                             .backlight = std::nullopt,
                             .expander = modelled_expanders.at(static_cast<std::size_t>(bits.expander))};
    if (!bits.backlight.empty()) {
        board.backlight = bits.backlight.front();
        board.more_backlights.assign(bits.backlight.begin() + 1, bits.backlight.end());
        board.backlight_active_low = (bits.inverted >> bits.backlight.front() & 1) != 0;
    }
    return board;
}

std::map<int, char32_t> describe_corrections(const chip::CharacterSpec& spec) {
    std::map<int, char32_t> corrections;
    for (const auto& [character, code] : spec.rom_codes) {
        corrections.emplace(code, character);
    }
    // The model knows only ASCII of the font bank that is like this ROM.
    if (spec.rom == chip::character::Rom::st7066_0b && !spec.facts().font_banks.empty()) {
        for (int code = chip::character::first_code_in_rom; code <= 0xFF; ++code) {
            corrections.emplace(code, sim::rom_character(sim::CharacterRom::st7066_0b, code));
        }
    }
    return corrections;
}

}  // namespace

sim::CharacterModule describe_module(const chip::CharacterSpec& spec, const io::Wiring& wiring) {
    constexpr int slowest_model_khz = 40;
    sim::CharacterModule module{.chip = std::string{spec.type->name},
                                .wiring = wiring,
                                .columns = spec.columns,
                                .rows = spec.rows,
                                .cell_height = spec.cell_height,
                                .split = spec.split,
                                .row_addresses = spec.row_addresses,
                                .rom = modelled_roms.at(static_cast<std::size_t>(spec.rom)),
                                .five_volts = spec.five_volts,
                                .rom_corrections = describe_corrections(spec)};
    if (spec.backpack) {
        module.backpack = describe_backpack(*spec.backpack);
    }
    module.oscillator_khz =
        std::max(slowest_model_khz, static_cast<int>(std::ceil(module.oscillator_khz / spec.slowdown)));
    return module;
}

std::unique_ptr<sim::Model> attach_model(sim::Board& board, const chip::CharacterSpec& spec,
                                         const io::Wiring& wiring) {
    return std::make_unique<sim::CharacterModel>(board, describe_module(spec, wiring));
}

}  // namespace lcdfb::display
