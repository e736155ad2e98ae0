#include "sim/character/core.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lcdfb::sim::character {
namespace {

constexpr int second_line = 0x40;
constexpr int cells_of_two_lines = 40;
constexpr int cells_of_one_line = 80;
constexpr std::uint8_t dot_bits = 0x1F;

}  // namespace

CharacterChipCore::CharacterChipCore(const CharacterDatasheet& datasheet, std::vector<int> wired,
                                     int oscillator_khz, io::Time ready, ViolationReporter report)
    : datasheet_{datasheet},
      wired_{std::move(wired)},
      oscillator_khz_{oscillator_khz},
      report_{std::move(report)} {
    reset(ready);
}

void CharacterChipCore::write(bool data, std::uint8_t bus, io::Time now) {
    if (refuses(now)) {
        return;
    }
    if (const auto value = assemble_byte(bus)) {
        receive(data, *value, now);
    }
    if (ws0010_) {
        ws0010_->after_write(data, bus, registers_);
    }
}

std::optional<std::uint8_t> CharacterChipCore::assemble_byte(std::uint8_t bus) {
    if (registers_.eight_bit) {
        return bus;
    }
    if (const auto first_half = std::exchange(registers_.pending_nibble, std::nullopt)) {
        return (*first_half << 4) | (bus >> 4);
    }
    registers_.pending_nibble = bus >> 4;
    return std::nullopt;
}

void CharacterChipCore::receive(bool data, std::uint8_t value, io::Time now) {
    if (log_) {
        log_->push_back({data, value, data && registers_.in_cgram, now});
    }
    stay_busy(now, data ? datasheet_.data_time : execution_time(value));
    if (data) {
        store(value);
    } else if (!ws0010_ || ws0010_->accepts(value, registers_)) {
        const bool was_lit = lit();
        execute(value);
        blankings_ += was_lit && (!lit() || value == 0x01) ? 1 : 0;
    }
}

io::Duration CharacterChipCore::execution_time(std::uint8_t instruction) const {
    if (instruction == 0x01) {
        return datasheet_.clear_time;
    }
    return instruction >> 1 == 1 ? datasheet_.home_time : datasheet_.instruction_time;
}

std::uint8_t CharacterChipCore::begin_read(bool data, io::Time now) {
    const bool second_half = registers_.pending_nibble.has_value();
    if (data && !second_half && !refuses(now) && !data_register_valid_) {
        report_("DR", "data was read without setting the address first");
    }
    const bool busy = now < std::max(ready_, busy_until_);
    const std::uint8_t value = data ? data_register_ : (busy ? 0x80 : 0) | registers_.address;
    return second_half ? value << 4 : value;
}

void CharacterChipCore::end_read(bool data, io::Time now) {
    if (!registers_.eight_bit && !registers_.pending_nibble) {
        registers_.pending_nibble = data_register_ >> 4;
        return;
    }
    registers_.pending_nibble.reset();
    if (data) {
        move_address(registers_.increment);
        load_data_register();
        stay_busy(now, datasheet_.data_time);
    }
}

int CharacterChipCore::shown_address(int address) const {
    if (!registers_.two_lines) {
        return (address + registers_.shift) % cells_of_one_line;
    }
    return (address & second_line) | ((address % second_line + registers_.shift) % cells_of_two_lines);
}

pixel::Dots CharacterChipCore::custom_dots(std::uint8_t code) const {
    pixel::Dots dots{};
    const int first = glyph_of(code) * (tall() ? 16 : 8);
    for (int row = 0; row < (tall() ? 11 : 8); ++row) {
        dots[row] = cgram_[first + row] & dot_bits;
    }
    return dots;
}

void CharacterChipCore::fill_with_noise(std::mt19937& random) {
    std::generate(ddram_.begin(), ddram_.end(), std::ref(random));
    std::generate(cgram_.begin(), cgram_.end(), std::ref(random));
    data_register_ = random();
}

void CharacterChipCore::force(const CharacterRegisters& registers, std::mt19937& random) {
    reset({});
    registers_ = registers;
    if (is_ws0010()) {
        ws0010_ = Ws0010Interface::warm(registers, random);
    }
}

void CharacterChipCore::reset(io::Time ready) {
    registers_ = {};
    ready_ = ready;
    busy_until_ = {};
    data_register_valid_ = false;
    if (is_ws0010()) {
        ws0010_ = Ws0010Interface{};
        // Its datasheet's defaults are in doubt, so these are the ones that a driver must correct.
        registers_.supply_on = false;
        registers_.increment = false;
    }
}

bool CharacterChipCore::refuses(io::Time now) {
    if (now < ready_) {
        report_("power-on", fmt::format("an access {} ns before the reset ends", (ready_ - now).count()));
        return true;
    }
    if (now < busy_until_) {
        report_("BF", fmt::format("an access while busy for {} ns more", (busy_until_ - now).count()));
        return true;
    }
    return false;
}

void CharacterChipCore::stay_busy(io::Time now, io::Duration rated) {
    busy_until_ = now + rated * datasheet_.rated_khz / oscillator_khz_;
}

void CharacterChipCore::execute(std::uint8_t instruction) {
    const auto bit = [instruction](int n) { return (instruction >> n & 1) != 0; };
    glyph_being_changed_.reset();
    if (bit(7)) {
        set_address(instruction & 0x7F, false);
    } else if (bit(6)) {
        set_address(instruction & 0x3F, true);
    } else if (bit(5)) {
        registers_.eight_bit = bit(4);
        registers_.two_lines = bit(3);
        registers_.tall_font = bit(2);
        registers_.font_bank = is_ws0010() ? instruction & 3 : 0;
    } else if (bit(4)) {
        shift_or_set_mode(instruction);
    } else if (bit(3)) {
        registers_.display_on = bit(2);
        registers_.cursor = bit(1);
        registers_.blink = bit(0);
    } else if (bit(2)) {
        registers_.increment = bit(1);
        registers_.shift_on_write = bit(0);
    } else if (bit(1)) {
        return_home();
    } else if (bit(0)) {
        clear_display();
    } else {
        report_("opcode", "00h is no instruction");
    }
}

void CharacterChipCore::shift_or_set_mode(std::uint8_t instruction) {
    const bool bit_3 = (instruction & 0x08) != 0;
    const bool bit_2 = (instruction & 0x04) != 0;
    const int low_bits = is_ws0010() ? instruction & 3 : 0;
    if (low_bits == 3) {
        registers_.graphics = bit_3;
        registers_.supply_on = bit_2;
    } else if (low_bits != 0) {
        report_("opcode", fmt::format("{:02X}h is no instruction; a shift has bits 1-0 clear", instruction));
    } else if (bit_3) {
        shift_display(!bit_2);
    } else {
        move_address(bit_2);
        load_data_register();
    }
}

void CharacterChipCore::clear_display() {
    ddram_.fill(' ');
    registers_.increment = true;
    return_home();
}

void CharacterChipCore::return_home() {
    registers_.address = 0;
    registers_.in_cgram = false;
    registers_.shift = 0;
    data_register_valid_ = false;
}

void CharacterChipCore::set_address(int address, bool in_cgram) {
    registers_.address = address;
    registers_.in_cgram = in_cgram;
    load_data_register();
}

void CharacterChipCore::store(std::uint8_t value) {
    if (registers_.graphics) {
        // It goes to the graphics RAM, which is not modelled.
        return;
    }
    if (registers_.in_cgram) {
        store_glyph_row(value);
    } else if (address_exists()) {
        ddram_[ddram_index(registers_.address)] = value;
        if (registers_.shift_on_write) {
            shift_display(registers_.increment);
        }
    } else {
        report_("address", fmt::format("the DDRAM has no address {:02X}h", registers_.address));
    }
    move_address(registers_.increment);
    data_register_ = value;
    data_register_valid_ = false;
}

void CharacterChipCore::store_glyph_row(std::uint8_t value) {
    const int glyph = registers_.address / (tall() ? 16 : 8);
    const bool changes = ((std::exchange(cgram_[registers_.address], value) ^ value) & dot_bits) != 0;
    const bool row_shows = !tall() || registers_.address % 16 < 11;
    if (!changes || !row_shows || !lit() || glyph_being_changed_ == glyph) {
        return;
    }
    const auto shows_glyph = [&](int address) {
        const std::uint8_t code = shown_code(address);
        return code < 0x10 && glyph_of(code) == glyph;
    };
    if (std::any_of(wired_.begin(), wired_.end(), shows_glyph)) {
        glyph_being_changed_ = glyph;
        ++visible_glyph_changes_;
    }
}

void CharacterChipCore::move_address(bool forward) {
    int& address = registers_.address;
    if (registers_.in_cgram) {
        address = (address + (forward ? 1 : -1)) & 0x3F;
    } else if (!address_exists()) {
        address = (address + (forward ? 1 : -1)) & 0x7F;
    } else {
        const int index = (ddram_index(address) + (forward ? 1 : cells_of_one_line - 1)) % cells_of_one_line;
        const bool on_second_line = registers_.two_lines && index >= cells_of_two_lines;
        address = on_second_line ? second_line + index - cells_of_two_lines : index;
    }
}

void CharacterChipCore::shift_display(bool left) {
    registers_.shift = (registers_.shift + (left ? 1 : cells_of_one_line - 1)) % cells_of_one_line;
}

void CharacterChipCore::load_data_register() {
    data_register_valid_ = registers_.in_cgram || address_exists();
    if (data_register_valid_) {
        const int address = registers_.address;
        data_register_ = registers_.in_cgram ? cgram_[address] : ddram_[ddram_index(address)];
    }
}

bool CharacterChipCore::address_exists() const {
    return registers_.two_lines ? registers_.address % second_line < cells_of_two_lines
                                : registers_.address < cells_of_one_line;
}

std::size_t CharacterChipCore::ddram_index(int address) const {
    return registers_.two_lines && address >= second_line ? address - second_line + cells_of_two_lines
                                                          : address;
}

// The datasheet has the 5x8 layout only. The 5x11 one is the HD44780's: four glyphs of 16 bytes.
int CharacterChipCore::glyph_of(std::uint8_t code) const {
    return tall() ? (code >> 1) & 3 : code & 7;
}

}  // namespace lcdfb::sim::character
