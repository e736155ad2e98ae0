#pragma once

#include <string_view>

#include "io/clock.hpp"

// The figures of the character chips' datasheets.
namespace lcdfb::sim::character {

/// The least times on the bus, at one supply voltage.
struct BusLimits {
    io::Duration power_on;
    io::Duration cycle;
    io::Duration pulse_width;
    io::Duration address_setup;
    io::Duration address_hold;
    io::Duration data_setup;
    io::Duration data_hold;
    io::Duration output_delay;
};

/// The model of one chip.
struct CharacterDatasheet {
    std::string_view chip;
    BusLimits at_3_volts;
    BusLimits at_5_volts;
    /// The oscillator's frequency at which the execution times hold.
    int rated_khz;
    io::Duration clear_time;
    io::Duration home_time;
    io::Duration instruction_time;
    io::Duration data_time;
    /// It has the WS0010's font banks, supply, graphics mode and interface.
    bool ws0010 = false;
};

/// Throws std::invalid_argument for a chip without a model.
const CharacterDatasheet& character_datasheet(std::string_view chip);

}  // namespace lcdfb::sim::character
