#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

// Puts text in the order in which it is shown. Only text that needs the shaping plugin loads it.
namespace lcdfb::draw {

/// A part of a line that has one direction and one script.
struct TextRun {
    std::size_t start = 0;
    std::size_t length = 0;
    bool right_to_left = false;
};

struct ShapingPlugin;
/// Null in a build without shaping.
const ShapingPlugin* shaping_plugin();

/// The runs of a line from left to right.
std::vector<TextRun> find_runs(std::u32string_view line);

/// A run that one font draws.
struct FontRun : TextRun {
    std::size_t font = 0;
};

/// The same, cut further wherever the font changes. `choose_font` is given one cluster at a time.
std::vector<FontRun> find_font_runs(std::u32string_view line,
                                    const std::function<std::size_t(std::u32string_view)>& choose_font);

/// A run's characters from left to right, with brackets mirrored. Marks stay behind their letters.
std::u32string in_visual_order(std::u32string_view run, bool right_to_left);

/// A line's cells from left to right, as the daemon takes them.
std::u32string visual_cells(std::u32string_view line);

}  // namespace lcdfb::draw
