#include "sim/character/datasheet.hpp"

#include "sim/find_datasheet.hpp"

namespace lcdfb::sim::character {

const CharacterDatasheet& character_datasheet(std::string_view chip) {
    using namespace std::chrono_literals;
    static constexpr CharacterDatasheet table[] = {
        {.chip = "nt7070b",
         .at_3_volts = {30ms, 1000ns, 400ns, 60ns, 20ns, 140ns, 10ns, 480ns},
         .at_5_volts = {20ms, 500ns, 220ns, 40ns, 10ns, 60ns, 10ns, 240ns},
         .clear_time = 1530us,
         .instruction_time = 39us,
         .data_time = 43us},
    };
    return find_datasheet(table, chip);
}

}  // namespace lcdfb::sim::character
