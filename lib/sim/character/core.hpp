#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <random>
#include <string_view>
#include <vector>

#include "io/clock.hpp"
#include "pixel/font.hpp"
#include "sim/character/datasheet.hpp"
#include "sim/character/module.hpp"
#include "sim/character/ws0010.hpp"
#include "sim/violation.hpp"

namespace lcdfb::sim::character {

/// The inside of an NT7070B or WS0010: its instructions, its RAM and the time that they take.
class CharacterChipCore {
public:
    /// `wired` has, for each cell of the glass, the DDRAM address that it shows while nothing is shifted.
    CharacterChipCore(const CharacterDatasheet& datasheet, std::vector<int> wired, int oscillator_khz,
                      io::Time ready, ViolationReporter report);

    /// One pulse of E with R/W low; `bus` is DB7 to DB0.
    void write(bool data, std::uint8_t bus, io::Time now);
    /// What the chip puts on DB7 to DB0 during a pulse of E with R/W high.
    std::uint8_t begin_read(bool data, io::Time now);
    void end_read(bool data, io::Time now);

    const CharacterRegisters& registers() const { return registers_; }
    bool is_ws0010() const { return datasheet_.ws0010; }
    /// Whether it drives the glass with characters.
    bool lit() const { return registers_.display_on && registers_.supply_on && !registers_.graphics; }
    /// The DDRAM address that the cell wired to `address` shows now.
    int shown_address(int address) const;
    /// The code in the cell that is wired to `address`.
    std::uint8_t shown_code(int address) const { return ddram_[ddram_index(shown_address(address))]; }
    /// The dots of a code from 00h to 0Fh.
    pixel::Dots custom_dots(std::uint8_t code) const;

    void fill_with_noise(std::mt19937& random);
    /// Takes these registers, as a chip that is idle and has long had power.
    void force(const CharacterRegisters& registers, std::mt19937& random);
    /// Starts the power-on reset, which ends at `ready`.
    void reset(io::Time ready);

    void start_log() { log_.emplace(); }
    std::vector<ReceivedByte> log() const { return log_.value_or(std::vector<ReceivedByte>{}); }
    std::uint64_t visible_glyph_changes() const { return visible_glyph_changes_; }
    std::uint64_t blankings() const { return blankings_; }

private:
    bool refuses(io::Time now);
    void stay_busy(io::Time now, io::Duration rated);
    std::optional<std::uint8_t> assemble_byte(std::uint8_t bus);
    void receive(bool data, std::uint8_t value, io::Time now);
    io::Duration execution_time(std::uint8_t instruction) const;
    void execute(std::uint8_t instruction);
    void shift_or_set_mode(std::uint8_t instruction);
    void clear_display();
    void return_home();
    void set_address(int address, bool in_cgram);
    void store(std::uint8_t value);
    void store_glyph_row(std::uint8_t value);
    void move_address(bool forward);
    void shift_display(bool left);
    void load_data_register();
    bool address_exists() const;
    std::size_t ddram_index(int address) const;
    int glyph_of(std::uint8_t code) const;
    bool tall() const { return registers_.tall_font && !registers_.two_lines; }

    const CharacterDatasheet& datasheet_;
    std::vector<int> wired_;
    int oscillator_khz_;
    io::Time ready_{};
    ViolationReporter report_;

    CharacterRegisters registers_;
    std::optional<Ws0010Interface> ws0010_;
    std::array<std::uint8_t, 80> ddram_{};
    std::array<std::uint8_t, 64> cgram_{};
    std::uint8_t data_register_ = 0;
    bool data_register_valid_ = false;
    io::Time busy_until_{};

    std::optional<std::vector<ReceivedByte>> log_;
    std::optional<int> glyph_being_changed_;
    std::uint64_t visible_glyph_changes_ = 0;
    std::uint64_t blankings_ = 0;
};

}  // namespace lcdfb::sim::character
