#include "draw/text/direction.hpp"

#include <algorithm>

#include "draw/plugins/shaping.hpp"
#include "draw/text/script.hpp"
#include "pixel/text.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {

const ShapingPlugin* shaping_plugin() {
#ifdef LCDFB_SHAPING
    return &plugin::load<ShapingPlugin>();
#else
    return nullptr;
#endif
}

std::vector<TextRun> find_runs(std::u32string_view line) {
    const ShapingPlugin* shaping =
        has_right_to_left(line) || needs_shaping(line) ? shaping_plugin() : nullptr;
    return shaping != nullptr ? shaping->find_runs(line) : std::vector<TextRun>{{0, line.size()}};
}

std::vector<FontRun> find_font_runs(std::u32string_view line,
                                    const std::function<std::size_t(std::u32string_view)>& choose_font) {
    std::vector<FontRun> parts;
    for (const TextRun& run : find_runs(line)) {
        const auto first_part = std::ssize(parts);
        const std::u32string_view text = line.substr(run.start, run.length);
        for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
            while (!starts_cluster(text, ++end)) {
            }
            const std::size_t font = choose_font(text.substr(start, end - start));
            if (start == 0 || parts.back().font != font) {
                parts.push_back({{run.start + start, 0, run.right_to_left}, font});
            }
            parts.back().length += end - start;
        }
        if (run.right_to_left) {
            std::reverse(parts.begin() + first_part, parts.end());
        }
    }
    return parts;
}

std::u32string in_visual_order(std::u32string_view run, bool right_to_left) {
    if (!right_to_left) {
        return std::u32string{run};
    }
    std::u32string turned;
    for (std::size_t end = run.size(), start = end; end > 0; end = start) {
        while (--start > 0 && !pixel::takes_a_cell(run[start])) {
        }
        turned += shaping_plugin()->mirrored(run[start]);
        turned += run.substr(start + 1, end - start - 1);
    }
    return turned;
}

std::u32string visual_cells(std::u32string_view line) {
    std::u32string cells;
    for (const TextRun& run :
         has_right_to_left(line) ? find_runs(line) : std::vector<TextRun>{{0, line.size()}}) {
        cells += in_visual_order(line.substr(run.start, run.length), run.right_to_left);
    }
    std::erase_if(cells, [](char32_t character) { return !pixel::takes_a_cell(character); });
    return cells;
}

}  // namespace lcdfb::draw
