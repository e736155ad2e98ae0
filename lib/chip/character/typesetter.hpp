#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "chip/character/instructions.hpp"
#include "chip/character/spec.hpp"
#include "chip/character/symbol.hpp"

namespace lcdfb::chip {

/// What one chip's memories hold, by address.
struct CharacterRam {
    CharacterRam() { display.fill(' '); }

    std::array<std::uint8_t, 0x80> display{};
    std::array<std::uint8_t, nt7070b::cgram_size> glyphs{};
};

/// Turns one chip's part of each frame into codes, and shares CGRAM among the characters that need it.
///
/// A glyph that stays on screen keeps its code. One that has left stays in CGRAM until its place is needed.
class Typesetter {
public:
    Typesetter(const CharacterSpec& spec, int chip);

    void set(const TextFrame& frame);
    const CharacterRam& ram() const { return ram_; }
    /// Fills in this chip's cells among those of the whole glass.
    void describe(std::span<pixel::Cell> cells) const;

private:
    struct Place {
        int cell = 0;
        int address = 0;
        char32_t character = U' ';
        Symbol symbol;
    };

    struct Slot {
        pixel::Dots dots{};
        /// The number of the last frame that showed it.
        std::uint64_t last_shown = 0;
    };

    struct Claim {
        pixel::Dots dots{};
        Symbol::Kind kind = Symbol::Kind::letter;
        bool on_screen = false;
        int uses = 0;
        int first_cell = 0;
    };

    void collect_claims();
    void grant_claims();
    /// The index of the slot with these dots, or the number of slots.
    std::size_t find_slot(const pixel::Dots& dots) const;
    std::size_t slot_size() const { return ram_.glyphs.size() / slots_.size(); }

    const CharacterSpec& spec_;
    std::vector<Place> places_;
    std::vector<Slot> slots_;
    std::vector<Claim> claims_;
    std::uint64_t frame_number_ = 1;
    CharacterRam ram_;
};

/// A code below this one shows the eight bytes of CGRAM from eight times the code on; sixteen with the tall
/// font, which has only the even codes.
inline constexpr std::uint8_t glyph_codes = 8;

}  // namespace lcdfb::chip
