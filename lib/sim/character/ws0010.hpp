#pragma once

#include <cstdint>
#include <random>

#include "sim/character/module.hpp"

namespace lcdfb::sim::character {

/// Where a WS0010's interface differs from an HD44780's: how it keeps count of nibbles, and when it takes a
/// function set. A new one is as after power-on.
class Ws0010Interface {
public:
    /// As an earlier program left it, with these registers.
    static Ws0010Interface warm(const CharacterRegisters& registers, std::mt19937& random);

    /// Follows each write pulse, once the chip has acted on it, and may move the boundary between bytes.
    void after_write(bool data, std::uint8_t bus, CharacterRegisters& registers);
    /// Is told of each instruction before the chip acts on it; false for one that the chip ignores.
    bool accepts(std::uint8_t instruction, const CharacterRegisters& registers);

private:
    int zero_nibbles_ = 0;
    /// No data has come since power-on or the five zeros, so a change to 4 bits starts on a whole byte.
    bool synchronised_ = true;
    /// The count of nibbles, which goes on in 8-bit mode.
    bool between_halves_ = false;
    bool entering_four_bit_ = false;
    bool takes_function_set_ = true;
};

}  // namespace lcdfb::sim::character
