#include "sim/character/datasheet.hpp"

#include "sim/find_datasheet.hpp"

namespace lcdfb::sim::character {

const CharacterDatasheet& character_datasheet(std::string_view chip) {
    using namespace std::chrono_literals;
    static constexpr CharacterDatasheet table[] = {
        {.chip = "nt7070b",
         .at_3_volts = {30ms, 1000ns, 400ns, 60ns, 20ns, 140ns, 10ns, 480ns},
         .at_5_volts = {20ms, 500ns, 220ns, 40ns, 10ns, 60ns, 10ns, 240ns},
         .rated_khz = 270,
         .clear_time = 1530us,
         .home_time = 1530us,
         .instruction_time = 39us,
         .data_time = 43us},
        // The setup, hold and output times are the NT7070B's at 5 V. The datasheet gives 0 for all execution
        // times but Clear's; 50 us is a guess. They count as the longest, so as those of a slow oscillator.
        {.chip = "ws0010",
         .at_3_volts = {10ms, 500ns, 250ns, 40ns, 10ns, 60ns, 10ns, 240ns},
         .at_5_volts = {10ms, 500ns, 250ns, 40ns, 10ns, 60ns, 10ns, 240ns},
         .rated_khz = 190,
         .clear_time = 6200us,
         .home_time = 50us,
         .instruction_time = 50us,
         .data_time = 50us,
         .ws0010 = true},
    };
    return find_datasheet(table, chip);
}

}  // namespace lcdfb::sim::character
