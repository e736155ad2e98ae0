#include "draw/widgets/message_box.hpp"

#include <algorithm>

#include "draw/text/built_in_font.hpp"

namespace lcdfb::draw {
namespace {

// In dots of the font: a blank rim that sets the box off from what is below, the border, and a gap.
constexpr int rim = 1;
constexpr int border = 1;
constexpr int margin_x = rim + border + 3;
constexpr int margin_y = rim + border + 2;

Size extent_of(const TextLines& lines, Font& font) {
    Size size{0, static_cast<int>(lines.size()) * font.height()};
    for (const std::u32string& line : lines) {
        size.width = std::max(size.width, font.width(line));
    }
    return size;
}

Image draw_bordered(const TextLines& lines, Font& font, Size text, int scale) {
    // The font leaves a blank column after each letter.
    Image image{{text.width + (2 * margin_x - 1) * scale, text.height + 2 * margin_y * scale}};
    for (const auto& [dots, shade] : {std::pair{rim, black}, {rim + border, white}}) {
        const int inset = dots * scale;
        image.fill(inset, inset, {image.width - 2 * inset, image.height - 2 * inset}, shade);
    }
    draw_lines(image, {margin_x * scale, margin_y * scale, text.width, text.height}, lines, font,
               {.horizontal = Align::centre});
    return image;
}

}  // namespace

MessageBox draw_message_box(const TextLines& text, Size glass) {
    BuiltInFont font;
    for (int scale = std::clamp(std::min(glass.width / 160, glass.height / 80), 1, 3); scale > 0; --scale) {
        font.resize(scale * pixel::font_height);
        const Size room{glass.width - (2 * margin_x - 1) * scale, glass.height - 2 * margin_y * scale};
        const TextLines lines = wrapped(text, font, std::max(room.width, 1), Wrap::words);
        if (const Size size = extent_of(lines, font);
            size.width <= room.width && size.height <= room.height) {
            return {draw_bordered(lines, font, size, scale)};
        }
    }
    const TextLines lines = wrapped(text, font, glass.width, Wrap::words);
    return {draw_lines(lines, font, glass, {.vertical = Align::centre}),
            extent_of(lines, font).height > glass.height};
}

}  // namespace lcdfb::draw
