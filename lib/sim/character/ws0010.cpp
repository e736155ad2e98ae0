#include "sim/character/ws0010.hpp"

#include <algorithm>
#include <utility>

namespace lcdfb::sim::character {

Ws0010Interface Ws0010Interface::warm(const CharacterRegisters& registers, std::mt19937& random) {
    Ws0010Interface state;
    state.synchronised_ = false;
    state.between_halves_ = registers.eight_bit ? (random() & 1) != 0 : registers.pending_nibble.has_value();
    state.takes_function_set_ = false;
    return state;
}

void Ws0010Interface::after_write(bool data, std::uint8_t bus, CharacterRegisters& registers) {
    constexpr int zeros_to_synchronise = 5;
    const std::uint8_t nibble = bus >> 4;
    zero_nibbles_ = !data && nibble == 0 ? std::min(zero_nibbles_ + 1, zeros_to_synchronise) : 0;
    synchronised_ = zero_nibbles_ == zeros_to_synchronise || (synchronised_ && !data);
    between_halves_ = !between_halves_;

    // The datasheet doesn't say why 3, 3, 3, 2 can fail. This cause spares the sequence that it does give.
    const bool slips = std::exchange(entering_four_bit_, false) && !synchronised_ && between_halves_;
    if (registers.eight_bit) {
        return;
    }
    if (slips || zero_nibbles_ == zeros_to_synchronise) {
        registers.pending_nibble = nibble;
    }
    between_halves_ = registers.pending_nibble.has_value();
}

bool Ws0010Interface::accepts(std::uint8_t instruction, const CharacterRegisters& registers) {
    if (instruction == 0) {
        return false;
    }
    const bool function_set = instruction >> 5 == 1;
    const bool changes_width = function_set && ((instruction & 0x10) != 0) != registers.eight_bit;
    entering_four_bit_ = changes_width && registers.eight_bit;
    // On four wires, the change to 4 bits carries only half a function set, so a whole one may follow.
    const bool first = std::exchange(takes_function_set_, entering_four_bit_);
    return !function_set || first || changes_width;
}

}  // namespace lcdfb::sim::character
