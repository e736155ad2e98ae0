#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "bus/parallel.hpp"
#include "chip/character/rom.hpp"
#include "io/clock.hpp"

namespace lcdfb::chip::character {

/// How a chip's bus is brought into step from any state.
enum class Synchronization {
    /// By function sets that select 8 bits, as on the HD44780.
    function_sets,
    /// By five nibbles of zero.
    zero_nibbles
};

/// One of the ROMs of a chip that has several, and the bits of Function Set that select it.
struct FontBank {
    Rom rom = Rom::a00;
    std::uint8_t bits = 0;
};

/// What differs between the chips of the character family; datasheets.hpp has the values.
struct CharacterFacts {
    static constexpr std::string_view family = "character";

    /// The wait before the first instruction.
    io::Duration power_on_time;
    /// Execution times for an oscillator at 270 kHz: of Clear Display, of Return Home, of the other
    /// instructions, and of a data access.
    io::Duration clear_time;
    io::Duration home_time;
    io::Duration instruction_time;
    io::Duration data_time;

    bus::ParallelTiming timing_at_3_volts;
    bus::ParallelTiming timing_at_5_volts;

    Synchronization synchronization = Synchronization::function_sets;
    /// Empty where the chip has one ROM.
    std::span<const FontBank> font_banks;
    /// It has a graphic mode and a supply of its own, and an instruction that sets both.
    bool has_mode_and_power = false;
    /// It is an OLED.
    bool emissive = false;
    /// On a supply of 5 V, it takes 3.3 V as a high level.
    bool accepts_3_volt_levels = true;

    constexpr std::optional<std::uint8_t> font_bank(Rom rom) const {
        for (const FontBank& bank : font_banks) {
            if (bank.rom == rom) {
                return bank.bits;
            }
        }
        return std::nullopt;
    }
};

}  // namespace lcdfb::chip::character
