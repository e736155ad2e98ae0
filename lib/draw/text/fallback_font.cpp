#include "draw/text/fallback_font.hpp"

#include <algorithm>
#include <climits>
#include <utility>

#include "draw/text/direction.hpp"
#include "draw/text/ink.hpp"
#include "draw/text/script.hpp"
#include "pixel/text.hpp"

namespace lcdfb::draw {
namespace {

/// The line's ink, from its first dark row to its last. Blank rows, such as those between a letter and its
/// accents, are left out while it is higher than `most_rows`.
Image squeezed_ink(Font& font, std::u32string_view line, const Extent& room, int most_rows) {
    Image ink{{room.width(), std::max(0, room.above + font.height() + room.below)}};
    font.draw(ink, room.left, room.above, line);
    for (int y = ink.height - 1; y >= 0 && ink.height > most_rows; --y) {
        const auto row = ink.pixels.begin() + y * ink.width;
        if (std::count(row, row + ink.width, white) == ink.width) {
            ink.pixels.erase(row, row + ink.width);
            --ink.height;
        }
    }
    return ink;
}

}  // namespace

void FallbackFont::set_double_height(bool doubled) {
    if (std::exchange(doubled_, doubled) != doubled) {
        drawn_.clear();
    }
}

void FallbackFont::resize(int pixels) {
    built_in_.resize(pixels);
    drawn_.clear();
}

bool FallbackFont::takes_from_other(char32_t character) {
    if (built_in_.has(character)) {
        return false;
    }
    if (open_other_) {
        other_ = std::exchange(open_other_, {})();
    }
    return other_ && other_->has(character);
}

bool FallbackFont::falls_back(std::u32string_view line) {
    return std::any_of(line.begin(), line.end(), [&](char32_t one) { return takes_from_other(one); });
}

bool FallbackFont::has(char32_t character) {
    return built_in_.has(character) || takes_from_other(character);
}

Extent FallbackFont::extent(std::u32string_view line) {
    return {.advance = run_through(line, nullptr, 0, 0)};
}

void FallbackFont::draw(Image& image, int x, int y, std::u32string_view line) {
    run_through(line, &image, x, y);
}

int FallbackFont::run_through(std::u32string_view line, Image* image, int x, int y) {
    const auto choose = [&](std::u32string_view cluster) {
        return takes_from_other(cluster.front()) ? 1 : 0;
    };
    const std::vector<FontRun> runs = has_right_to_left(line) || falls_back(line)
                                          ? find_font_runs(line, choose)
                                          : std::vector<FontRun>{{{0, line.size()}}};
    int width = 0;
    for (const FontRun& run : runs) {
        const std::u32string_view text = line.substr(run.start, run.length);
        if (run.font == 0) {
            if (image != nullptr) {
                built_in_.draw(*image, x + width, y + built_in_top(),
                               in_visual_order(text, run.right_to_left));
            }
            width += built_in_.width(text);
        } else {
            const Image& ink = drawn_in_other(direction_mark(run.right_to_left) + std::u32string{text});
            if (image != nullptr) {
                darken(*image, x + width, y, ink);
            }
            width += ink.width;
        }
    }
    return width;
}

const Image& FallbackFont::drawn_in_other(const std::u32string& text) {
    constexpr std::size_t most_kept = 256;
    constexpr int smallest_size = 5;
    if (const auto known = drawn_.find(text); known != drawn_.end()) {
        return known->second;
    }
    if (drawn_.size() >= most_kept) {
        drawn_.clear();
    }
    // At 9 pixels, small letters are as high as the built-in ones.
    int pixels = built_in_.height() * (doubled_ ? 14 : 9) / 8;
    // In other scripts and in symbols, a blank row may be all that tells two characters apart.
    const bool is_alphabet = !needs_shaping(text) && std::all_of(text.begin(), text.end(), [](char32_t one) {
        return one < 0x2000 || is_invisible(one);
    });
    Extent room;
    Image ink;
    do {
        other_->resize(pixels);
        room = other_->extent(text);
        ink = squeezed_ink(*other_, text, room, is_alphabet ? height() : INT_MAX);
    } while (ink.height > height() && --pixels >= smallest_size);

    // It stands on the common baseline, unless its ink would then leave the line.
    const int top =
        std::max(0, std::min(baseline() - other_->baseline() - room.above, height() - ink.height));
    // The built-in letters fill their cells from the left edge, so they would touch it without a gap.
    const Rect bounds = ink_bounds(ink);
    Image cell{{std::max({ink.width, bounds.x + bounds.width + 1, built_in_.width(U" ")}), height()}};
    darken(cell, 0, top, ink);
    return drawn_[text] = std::move(cell);
}

}  // namespace lcdfb::draw
