#pragma once

#include <string_view>

#include "bus/parallel.hpp"
#include "io/clock.hpp"

namespace lcdfb::chip::character {

/// What differs between the chips of the character family; chip/table.cpp has the values.
struct CharacterFacts {
    static constexpr std::string_view family = "character";

    /// The wait before the first instruction.
    io::Duration power_on_time;
    /// Execution times for an oscillator at 270 kHz: of Clear Display and Return Home, of the other
    /// instructions, and of a data access.
    io::Duration home_time;
    io::Duration instruction_time;
    io::Duration data_time;

    bus::ParallelTiming timing_at_3_volts;
    bus::ParallelTiming timing_at_5_volts;
};

}  // namespace lcdfb::chip::character
