#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "chip/character/instructions.hpp"
#include "chip/character/rendering.hpp"
#include "chip/character/spec.hpp"

namespace lcdfb::chip::character {

/// What one chip's memories hold, by address.
struct CharacterRam {
    CharacterRam() { display.fill(' '); }

    std::array<std::uint8_t, 0x80> display{};
    std::array<std::uint8_t, cgram_size> glyphs{};
};

/// Turns one chip's part of each frame into codes, and shares CGRAM among the characters that need it.
///
/// A glyph that stays on the glass keeps its code. One that has left stays in CGRAM until its place is
/// needed.
class TextEncoder {
public:
    TextEncoder(const CharacterSpec& spec, int chip);

    void set(const TextFrame& frame);
    const CharacterRam& ram() const { return ram_; }
    /// Fills in this chip's cells among those of the whole glass.
    void describe(std::span<pixel::Cell> cells) const;

private:
    struct MappedCell {
        int cell = 0;
        int address = 0;
        char32_t character = U' ';
        Rendering rendering;
    };

    struct GlyphSlot {
        pixel::Dots dots{};
        /// The number of the last frame that showed it.
        std::uint64_t last_shown = 0;
    };

    struct GlyphRequest {
        pixel::Dots dots{};
        Rendering::Kind kind = Rendering::Kind::letter;
        bool visible = false;
        int uses = 0;
        int first_cell = 0;
    };

    void collect_requests();
    void assign_slots();
    /// The index of the slot with these dots, or the number of slots.
    std::size_t find_slot(const pixel::Dots& dots) const;
    std::size_t slot_size() const { return ram_.glyphs.size() / slots_.size(); }

    const CharacterSpec& spec_;
    std::vector<MappedCell> mapped_cells_;
    std::vector<GlyphSlot> slots_;
    std::vector<GlyphRequest> requests_;
    std::uint64_t frame_number_ = 1;
    CharacterRam ram_;
};

/// A code below this one shows the eight bytes of CGRAM from eight times the code on; sixteen with the tall
/// font, which has only the even codes.
inline constexpr std::uint8_t glyph_codes = 8;

}  // namespace lcdfb::chip::character
