#include "chip/character/typesetter.hpp"

#include <algorithm>
#include <tuple>

namespace lcdfb::chip {

Typesetter::Typesetter(const CharacterSpec& spec, int chip)
    : spec_{spec}, slots_(spec.cell_height > pixel::font_height ? glyph_codes / 2 : glyph_codes) {
    for (const CellRun& run : spec.runs()) {
        for (int index = 0; run.chip == chip && index < run.length; ++index) {
            places_.push_back({.cell = run.first_cell + index, .address = run.address + index});
        }
    }
    claims_.reserve(places_.size());
}

void Typesetter::set(const TextFrame& frame) {
    for (Place& place : places_) {
        place.character = frame.cells.at(place.cell);
        place.symbol = find_symbol(spec_, frame, place.character);
    }
    collect_claims();
    ++frame_number_;
    grant_claims();
    for (const Place& place : places_) {
        const std::size_t slot = place.symbol.dots ? find_slot(*place.symbol.dots) : slots_.size();
        ram_.display[place.address] =
            slot < slots_.size() ? slot * glyph_codes / slots_.size() : place.symbol.code;
    }
}

void Typesetter::describe(std::span<pixel::Cell> cells) const {
    for (const Place& place : places_) {
        const std::uint8_t code = ram_.display[place.address];
        if (code < glyph_codes) {
            cells[place.cell] = {place.character, slots_[code * slots_.size() / glyph_codes].dots};
            continue;
        }
        const char32_t drawn = character_at(spec_.rom, code);
        cells[place.cell] = {place.symbol.faithful ? place.character : drawn, pixel::dots_or_box(drawn)};
    }
}

// Leaves the claims that can be granted. Users' glyphs come first, since no letter can stand in for them.
void Typesetter::collect_claims() {
    claims_.clear();
    for (const Place& place : places_) {
        if (!place.symbol.dots) {
            continue;
        }
        const pixel::Dots& dots = *place.symbol.dots;
        auto claim = std::ranges::find(claims_, dots, &Claim::dots);
        if (claim == claims_.end()) {
            const std::size_t slot = find_slot(dots);
            const bool on_screen = slot < slots_.size() && slots_[slot].last_shown == frame_number_;
            claim = claims_.insert(claim, {.dots = dots, .on_screen = on_screen, .first_cell = place.cell});
        }
        claim->kind = std::max(claim->kind, place.symbol.kind);
        ++claim->uses;
    }
    std::ranges::sort(claims_, std::greater{}, [](const Claim& claim) {
        return std::tuple{claim.kind == Symbol::Kind::users, claim.on_screen, claim.kind, claim.uses,
                          -claim.first_cell};
    });
    claims_.resize(std::min(claims_.size(), slots_.size()));
}

void Typesetter::grant_claims() {
    for (const Claim& claim : claims_) {
        if (const std::size_t slot = find_slot(claim.dots); slot < slots_.size()) {
            slots_[slot].last_shown = frame_number_;
        }
    }
    for (const Claim& claim : claims_) {
        if (find_slot(claim.dots) == slots_.size()) {
            const auto stalest = std::ranges::min_element(slots_, {}, &Slot::last_shown);
            *stalest = {.dots = claim.dots, .last_shown = frame_number_};
            std::copy_n(claim.dots.begin(), spec_.cell_height,
                        &ram_.glyphs[(stalest - slots_.begin()) * slot_size()]);
        }
    }
}

std::size_t Typesetter::find_slot(const pixel::Dots& dots) const {
    return std::ranges::find(slots_, dots, &Slot::dots) - slots_.begin();
}

}  // namespace lcdfb::chip
