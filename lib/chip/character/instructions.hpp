#pragma once

#include <chrono>
#include <cstdint>

#include "io/clock.hpp"

// The NT7070B's instruction table and the WS0010's addition, under the datasheets' names.
namespace lcdfb::chip::character {

inline constexpr std::uint8_t clear_display = 0x01;
inline constexpr std::uint8_t return_home = 0x02;
/// Entry Mode Set: the address counts up, and the display does not shift.
inline constexpr std::uint8_t entry_mode_increment = 0x06;

constexpr std::uint8_t display_control(bool display, bool cursor, bool blink) {
    return 0x08 | (display ? 4 : 0) | (cursor ? 2 : 0) | (blink ? 1 : 0);
}

/// The WS0010's Mode/Power, for characters rather than graphics.
constexpr std::uint8_t character_mode(bool power) {
    return 0x13 | (power ? 4 : 0);
}

constexpr std::uint8_t function_set(bool eight_bits, bool two_lines, bool tall_font) {
    return 0x20 | (eight_bits ? 0x10 : 0) | (two_lines ? 8 : 0) | (tall_font ? 4 : 0);
}

constexpr std::uint8_t set_cgram_address(int address) {
    return 0x40 | address;
}

constexpr std::uint8_t set_ddram_address(int address) {
    return 0x80 | address;
}

inline constexpr std::uint8_t busy_flag = 0x80;

inline constexpr int ddram_size = 80;
inline constexpr int cgram_size = 64;
/// In two-line mode, each line has half of DDRAM.
inline constexpr int line_length = ddram_size / 2;
inline constexpr int second_line = 0x40;
/// CGRAM keeps five bits of a byte.
inline constexpr std::uint8_t dot_bits = 0x1F;

/// An execution time at the lower limit of fOSC, rounded up.
constexpr io::Duration at_slowest(io::Duration time) {
    return std::chrono::ceil<std::chrono::microseconds>(time * 270 / 190);
}

constexpr io::Duration at_fastest(io::Duration time) {
    return time * 270 / 350;
}

}  // namespace lcdfb::chip::character
