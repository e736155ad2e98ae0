#include "chip/character/text_encoder.hpp"

#include <algorithm>
#include <tuple>

namespace lcdfb::chip::character {

TextEncoder::TextEncoder(const CharacterSpec& spec, int chip)
    : spec_{spec}, slots_(spec.cell_height > pixel::font_height ? glyph_codes / 2 : glyph_codes) {
    for (const CellRun& run : spec.runs()) {
        for (int index = 0; run.chip == chip && index < run.length; ++index) {
            mapped_cells_.push_back({.cell = run.first_cell + index, .address = run.address + index});
        }
    }
    requests_.reserve(mapped_cells_.size());
}

void TextEncoder::set(const TextFrame& frame) {
    for (MappedCell& mapped : mapped_cells_) {
        mapped.character = frame.cells.at(mapped.cell);
        mapped.rendering = find_rendering(spec_, frame, mapped.character);
    }
    collect_requests();
    ++frame_number_;
    assign_slots();
    for (const MappedCell& mapped : mapped_cells_) {
        const std::size_t slot = mapped.rendering.dots ? find_slot(*mapped.rendering.dots) : slots_.size();
        ram_.display[mapped.address] =
            slot < slots_.size() ? slot * glyph_codes / slots_.size() : mapped.rendering.code;
    }
}

void TextEncoder::describe(std::span<pixel::Cell> cells) const {
    for (const MappedCell& mapped : mapped_cells_) {
        const std::uint8_t code = ram_.display[mapped.address];
        if (code < glyph_codes) {
            cells[mapped.cell] = {mapped.character, slots_[code * slots_.size() / glyph_codes].dots};
            continue;
        }
        const char32_t known = character_at(spec_.rom, code, spec_.rom_codes);
        const char32_t drawn = known != 0 ? known : U'\uFFFD';
        cells[mapped.cell] = {mapped.rendering.exact ? mapped.character : drawn, pixel::dots_or_box(drawn)};
    }
}

// Keeps the requests that fit. Users' glyphs come first, since no letter can stand in for them.
void TextEncoder::collect_requests() {
    requests_.clear();
    for (const MappedCell& mapped : mapped_cells_) {
        if (!mapped.rendering.dots) {
            continue;
        }
        const pixel::Dots& dots = *mapped.rendering.dots;
        auto request = std::ranges::find(requests_, dots, &GlyphRequest::dots);
        if (request == requests_.end()) {
            const std::size_t slot = find_slot(dots);
            const bool visible = slot < slots_.size() && slots_[slot].last_shown == frame_number_;
            request =
                requests_.insert(request, {.dots = dots, .visible = visible, .first_cell = mapped.cell});
        }
        request->kind = std::max(request->kind, mapped.rendering.kind);
        ++request->uses;
    }
    std::ranges::sort(requests_, std::greater{}, [](const GlyphRequest& request) {
        return std::tuple{request.kind == Rendering::Kind::user_defined, request.visible, request.kind,
                          request.uses, -request.first_cell};
    });
    requests_.resize(std::min(requests_.size(), slots_.size()));
}

void TextEncoder::assign_slots() {
    for (const GlyphRequest& request : requests_) {
        if (const std::size_t slot = find_slot(request.dots); slot < slots_.size()) {
            slots_[slot].last_shown = frame_number_;
        }
    }
    for (const GlyphRequest& request : requests_) {
        if (find_slot(request.dots) == slots_.size()) {
            const auto oldest = std::ranges::min_element(slots_, {}, &GlyphSlot::last_shown);
            *oldest = {.dots = request.dots, .last_shown = frame_number_};
            std::copy_n(request.dots.begin(), spec_.cell_height,
                        &ram_.glyphs[(oldest - slots_.begin()) * slot_size()]);
        }
    }
}

std::size_t TextEncoder::find_slot(const pixel::Dots& dots) const {
    return std::ranges::find(slots_, dots, &GlyphSlot::dots) - slots_.begin();
}

}  // namespace lcdfb::chip::character
