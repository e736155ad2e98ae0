#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// What Unicode says about characters, as far as layout needs it.
namespace lcdfb::draw {

/// Joiners and the marks of direction, which steer the layout and are never drawn.
bool is_invisible(char32_t character);

/// Whether the line has marks, or a script whose letters change with their neighbours.
bool needs_shaping(std::u32string_view line);

/// Whether a line may be cut before `index`: not between a letter and its marks, nor within a conjunct.
bool starts_cluster(std::u32string_view line, std::size_t index);

bool has_right_to_left(std::u32string_view line);
/// A line takes the direction of its first letter.
bool starts_right_to_left(std::u32string_view line);

/// The invisible character that gives a line this direction when it stands first.
constexpr char32_t direction_mark(bool right_to_left) {
    return right_to_left ? 0x200F : 0x200E;
}

}  // namespace lcdfb::draw
