#include "display/simulate/character.hpp"

namespace lcdfb::display {

sim::CharacterModule describe_module(const chip::CharacterSpec& spec, const io::Wiring& wiring) {
    sim::CharacterModule module{
        .chip = std::string{spec.type->name},
        .wiring = wiring,
        .columns = spec.columns,
        .rows = spec.rows,
        .cell_height = spec.cell_height,
        .split = spec.split,
        .row_addresses = spec.row_addresses,
        .rom = spec.rom == chip::character::Rom::a00 ? sim::CharacterRom::a00 : sim::CharacterRom::a02,
        .five_volts = spec.five_volts};
    if (const auto& bits = spec.backpack) {
        module.backpack = {
            .i2c = bits->device,
            .address = bits->address,
            .rs = bits->rs,
            .rw = bits->rw,
            .e = bits->e,
            .data = bits->data,
            .backlight = bits->backlight,
            .backlight_active_low = bits->backlight && (bits->inverted >> *bits->backlight & 1) != 0};
    }
    return module;
}

std::unique_ptr<sim::Model> attach_model(sim::Board& board, const chip::CharacterSpec& spec,
                                         const io::Wiring& wiring) {
    return std::make_unique<sim::CharacterModel>(board, describe_module(spec, wiring));
}

}  // namespace lcdfb::display
