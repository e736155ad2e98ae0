#include "sim/character/module.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <stdexcept>
#include <utility>

#include "sim/character/device.hpp"
#include "sim/character/mcp230xx.hpp"
#include "sim/character/pcf8574.hpp"

namespace lcdfb::sim {
namespace {

constexpr int second_line_address = 0x40;
constexpr int slowest_oscillator_khz = 40;
constexpr pixel::Dots unknown_dots{0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F};

/// Where a cell of the glass gets its character from.
struct CellSource {
    std::size_t chip = 0;
    int address = 0;
};

std::vector<CellSource> wire_glass(const CharacterModule& module, std::size_t chips) {
    const int rows_a_chip = (module.rows + chips - 1) / chips;
    const int half = module.columns / 2;
    std::vector<CellSource> cells;
    for (int row = 0; row < module.rows; ++row) {
        const int own_row = row % rows_a_chip;
        const int first = module.row_addresses.empty()
                              ? own_row % 2 * second_line_address + own_row / 2 * module.columns
                              : module.row_addresses[row % module.row_addresses.size()];
        for (int column = 0; column < module.columns; ++column) {
            const int step = module.split && column >= half ? second_line_address + column - half : column;
            cells.push_back({static_cast<std::size_t>(row / rows_a_chip), first + step});
        }
    }
    return cells;
}

character::CharacterChipWires pins_on_gpio(Board& board, const io::Wiring& wiring, std::size_t chip) {
    const auto pin = [&](const std::string& role, std::size_t index) {
        return character::PinWire{board.wire(wiring.pins.at(role).at(index)), wiring.inverted.contains(role)};
    };
    character::CharacterChipWires pins{.rs = pin("rs", 0), .e = pin("e", chip)};
    for (std::size_t index = 0; index < wiring.count("data"); ++index) {
        pins.data.push_back(pin("data", index));
    }
    if (wiring.count("rw") > 0) {
        pins.rw = pin("rw", 0);
    }
    return pins;
}

std::unique_ptr<character::PortExpander> make_expander(Board& board, const BackpackBoard& backpack) {
    if (backpack.expander == Expander::pcf8574) {
        return std::make_unique<character::Pcf8574>(board, backpack.i2c, backpack.address);
    }
    return std::make_unique<character::Mcp230xx>(board, backpack);
}

character::CharacterChipWires pins_on_expander(const character::PortExpander& expander,
                                               const BackpackBoard& backpack, std::size_t chip) {
    character::CharacterChipWires pins{.rs = {expander.port(backpack.rs)},
                                       .e = {expander.port(backpack.e.at(chip))}};
    for (const int index : backpack.data) {
        pins.data.push_back({expander.port(index)});
    }
    if (backpack.rw) {
        pins.rw = character::PinWire{expander.port(*backpack.rw)};
    }
    return pins;
}

CharacterRegisters random_registers(std::mt19937& random, bool ws0010) {
    const auto flag = [&] { return (random() & 1) != 0; };
    CharacterRegisters registers{.eight_bit = flag(),
                                 .two_lines = flag(),
                                 .tall_font = flag(),
                                 .display_on = flag(),
                                 .cursor = flag(),
                                 .blink = flag(),
                                 .increment = flag(),
                                 .shift_on_write = flag(),
                                 .shift = static_cast<int>(random() % 80),
                                 .address = static_cast<int>(random() % 40),
                                 .in_cgram = flag()};
    if (!registers.eight_bit && flag()) {
        registers.pending_nibble = random() % 16;
    }
    if (ws0010) {
        registers.font_bank = static_cast<int>(random() % 4);
        registers.supply_on = flag();
        registers.graphics = flag();
    }
    return registers;
}

}  // namespace

struct CharacterModel::Impl {
    Board& board;
    CharacterModule module;
    std::vector<CellSource> sources;
    /// The glass has rows on COM9 to COM16.
    bool two_lines = false;
    std::unique_ptr<character::PortExpander> expander;
    std::vector<std::unique_ptr<character::CharacterChipDevice>> chips;
    std::set<std::pair<int, int>> cursor_places;

    character::CharacterChipCore& core(std::size_t chip) const { return chips.at(chip)->core(); }

    // At another duty than its own, a real glass is faint or partly dark; here it is blank, so tests notice.
    bool shows(std::size_t chip) const {
        const CharacterRegisters& registers = core(chip).registers();
        return core(chip).lit() && registers.two_lines == two_lines &&
               (two_lines || registers.tall_font == (module.cell_height > 8));
    }

    char32_t character_of(std::size_t chip, std::uint8_t code) const {
        const char32_t listed = core(chip).is_ws0010()
                                    ? font_bank_character(core(chip).registers().font_bank, code)
                                    : rom_character(module.rom, code);
        const auto corrected = module.rom_corrections.find(code);
        return corrected == module.rom_corrections.end() || listed == custom_character ? listed
                                                                                       : corrected->second;
    }

    bool has_cursor(std::size_t chip) const {
        const CharacterRegisters& registers = core(chip).registers();
        return (registers.cursor || registers.blink) && shows(chip);
    }

    std::vector<VisibleCursor> cursors() const {
        std::vector<VisibleCursor> found;
        for (int index = 0; index < std::ssize(sources); ++index) {
            const auto [chip, address] = sources[index];
            const CharacterRegisters& registers = core(chip).registers();
            if (has_cursor(chip) && core(chip).shown_address(address) == registers.address) {
                found.push_back(
                    {index / module.columns, index % module.columns, registers.cursor, registers.blink});
            }
        }
        return found;
    }

    void record_cursors() {
        for (const VisibleCursor& cursor : cursors()) {
            cursor_places.emplace(cursor.row, cursor.column);
        }
    }

    void after_pulse(std::size_t chip) {
        if (has_cursor(chip)) {
            record_cursors();
        }
    }

    pixel::Cell cell(const CellSource& source) const {
        if (!shows(source.chip)) {
            return {};
        }
        const std::uint8_t code = core(source.chip).shown_code(source.address);
        const char32_t character = character_of(source.chip, code);
        return {character, character == custom_character
                               ? core(source.chip).custom_dots(code)
                               : pixel::find_dots(character).value_or(unknown_dots)};
    }
};

CharacterModel::CharacterModel(Board& board, CharacterModule module)
    : Model{board}, impl_{new Impl{board, std::move(module)}} {
    const auto lock = board.lock();
    const CharacterModule& built = impl_->module;
    const std::size_t chips = built.backpack ? built.backpack->e.size() : built.wiring.count("e");
    if (chips == 0) {
        throw std::invalid_argument{"a character module needs an E line"};
    }
    if (built.oscillator_khz < slowest_oscillator_khz) {
        throw std::invalid_argument{
            fmt::format("oscillator_khz must be at least {}", slowest_oscillator_khz)};
    }
    impl_->sources = wire_glass(built, chips);
    // A single line of more than 64 cells passes 40h too.
    impl_->two_lines = built.split || built.rows > static_cast<int>(chips) ||
                       impl_->sources.at(0).address >= second_line_address;
    if (built.backpack) {
        impl_->expander = make_expander(board, *built.backpack);
    }
    std::mt19937 random{built.seed};
    for (std::size_t chip = 0; chip < chips; ++chip) {
        std::vector<int> wired;
        for (const CellSource& source : impl_->sources) {
            if (source.chip == chip) {
                wired.push_back(source.address);
            }
        }
        impl_->chips.push_back(std::make_unique<character::CharacterChipDevice>(
            board, chips == 1 ? built.chip : fmt::format("{} {}", built.chip, chip),
            built.backpack ? pins_on_expander(*impl_->expander, *built.backpack, chip)
                           : pins_on_gpio(board, built.wiring, chip),
            std::move(wired), built, [this, chip] { impl_->after_pulse(chip); }));
        impl_->core(chip).fill_with_noise(random);
    }
}

CharacterModel::~CharacterModel() = default;

void CharacterModel::set_leftover_state(const LeftoverState& state) {
    const auto lock = impl_->board.lock();
    std::mt19937 random{impl_->module.seed};
    for (const auto& chip : impl_->chips) {
        CharacterRegisters registers = random_registers(random, chip->core().is_ws0010());
        registers.display_on = true;
        registers.supply_on = true;
        registers.graphics = false;
        registers.two_lines = impl_->two_lines;
        registers.tall_font = impl_->module.cell_height > 8;
        registers.eight_bit = !state.four_bit && !state.pending_nibble;
        registers.pending_nibble = state.pending_nibble;
        chip->core().force(registers, random);
        chip->core().fill_with_noise(random);
    }
    impl_->record_cursors();
}

void CharacterModel::power_cycle(std::uint32_t seed) {
    const auto lock = impl_->board.lock();
    for (const auto& chip : impl_->chips) {
        chip->power_off();
    }
    if (impl_->expander) {
        impl_->expander->reset();
    }
    std::mt19937 random{seed};
    for (const auto& chip : impl_->chips) {
        chip->power_on();
        chip->core().fill_with_noise(random);
    }
}

void CharacterModel::set_button(int bit, bool pressed) {
    const auto lock = impl_->board.lock();
    auto* const expander = dynamic_cast<character::Mcp230xx*>(impl_->expander.get());
    if (expander == nullptr) {
        throw std::invalid_argument{"only a module on an MCP23017 has buttons"};
    }
    expander->set_button(bit, pressed);
}

CharacterRegisters CharacterModel::registers(std::size_t chip) const {
    const auto lock = impl_->board.lock();
    return impl_->core(chip).registers();
}

std::vector<std::uint8_t> CharacterModel::codes() const {
    const auto lock = impl_->board.lock();
    std::vector<std::uint8_t> codes;
    for (const CellSource& source : impl_->sources) {
        codes.push_back(impl_->core(source.chip).shown_code(source.address));
    }
    return codes;
}

std::vector<VisibleCursor> CharacterModel::cursors() const {
    const auto lock = impl_->board.lock();
    return impl_->cursors();
}

bool CharacterModel::backlight() const {
    const auto lock = impl_->board.lock();
    const auto& backpack = impl_->module.backpack;
    if (!backpack) {
        return false;
    }
    const auto on = [&, high = !backpack->backlight_active_low](int bit) {
        return impl_->expander->holds(bit, high);
    };
    return (backpack->backlight && on(*backpack->backlight)) ||
           std::ranges::any_of(backpack->more_backlights, on);
}

void CharacterModel::start_log() {
    const auto lock = impl_->board.lock();
    for (const auto& chip : impl_->chips) {
        chip->core().start_log();
    }
}

std::vector<ReceivedByte> CharacterModel::log(std::size_t chip) const {
    const auto lock = impl_->board.lock();
    return impl_->core(chip).log();
}

std::uint64_t CharacterModel::visible_glyph_changes() const {
    const auto lock = impl_->board.lock();
    std::uint64_t sum = 0;
    for (const auto& chip : impl_->chips) {
        sum += chip->core().visible_glyph_changes();
    }
    return sum;
}

std::uint64_t CharacterModel::blankings() const {
    const auto lock = impl_->board.lock();
    std::uint64_t sum = 0;
    for (const auto& chip : impl_->chips) {
        sum += chip->core().blankings();
    }
    return sum;
}

std::set<std::pair<int, int>> CharacterModel::stray_cursor_places() const {
    const auto lock = impl_->board.lock();
    return impl_->cursor_places;
}

void CharacterModel::reset_stray_cursor_places() {
    const auto lock = impl_->board.lock();
    impl_->cursor_places.clear();
    impl_->record_cursors();
}

pixel::Graymap CharacterModel::read_glass() {
    const CharacterModule& module = impl_->module;
    std::vector<pixel::Cell> cells = read_cells();
    for (const VisibleCursor& cursor : cursors()) {
        if (cursor.underline) {
            cells[cursor.row * module.columns + cursor.column].dots.at(module.cell_height - 1) = 0x1F;
        }
    }
    const pixel::Bitmap dots = pixel::draw_cells(cells, module.columns, module.cell_height);
    pixel::Graymap glass{dots.width(), dots.height(), dark + 1};
    for (int y = 0; y < dots.height(); ++y) {
        for (int x = 0; x < dots.width(); ++x) {
            glass.set(x, y, dots.at(x, y) ? dark : 0);
        }
    }
    return glass;
}

std::vector<pixel::Cell> CharacterModel::read_cells() {
    std::vector<pixel::Cell> cells;
    for (const CellSource& source : impl_->sources) {
        cells.push_back(impl_->cell(source));
    }
    return cells;
}

void CharacterModel::scramble_chips(std::uint32_t seed) {
    std::mt19937 random{seed};
    if (impl_->expander) {
        impl_->expander->scramble(random);
    }
    for (const auto& chip : impl_->chips) {
        chip->core().force(random_registers(random, chip->core().is_ws0010()), random);
        chip->core().fill_with_noise(random);
    }
    impl_->record_cursors();
}

}  // namespace lcdfb::sim
