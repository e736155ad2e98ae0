#include "terminal_image.hpp"

#include <fmt/core.h>

#include <array>

#include "pixel/text.hpp"

namespace lcdfb::lcdctl {
namespace {

draw::Size cell_of(TerminalStyle style) {
    return style == TerminalStyle::braille ? draw::Size{2, 4} : draw::Size{1, 2};
}

std::uint8_t shade_at(const draw::Image& image, int x, int y) {
    return image.contains(x, y) ? image.row(y)[x] : draw::white;
}

std::string character_at(const draw::Image& image, int x, int y, TerminalStyle style) {
    const auto dark = [&](int right, int down) { return shade_at(image, x + right, y + down) < 128 ? 1 : 0; };
    if (style != TerminalStyle::braille) {
        const auto shapes =
            style == TerminalStyle::ascii ? std::array{" ", "\"", ".", "#"} : std::array{" ", "▀", "▄", "█"};
        return shapes[dark(0, 0) + 2 * dark(0, 1)];
    }
    // Braille numbers its dots down each column, and the bottom two last.
    char32_t dots = dark(0, 3) << 6 | dark(1, 3) << 7;
    for (int dot = 0; dot < 6; ++dot) {
        dots |= dark(dot / 3, dot % 3) << dot;
    }
    return pixel::to_utf8(std::u32string(1, U'\u2800' + dots));
}

/// From the 256-colour palette, which more terminals have than true colour. An LCD goes from near-black
/// to yellow-green, and an OLED is bluish white on black.
int colour_of(std::uint8_t shade, TerminalColours palette) {
    if (palette == TerminalColours::oled) {
        return shade < 128 ? 195 : 16;
    }
    return std::array{234, 236, 58, 64, 101, 107, 143, 150}[shade / 32];
}

std::string draw_row(const draw::Image& image, int y, TerminalStyle style, TerminalColours palette) {
    const bool colour = palette != TerminalColours::none;
    const auto colours = [palette](std::uint8_t foreground, std::uint8_t background) {
        return fmt::format("\x1b[38;5;{};48;5;{}m", colour_of(foreground, palette),
                           colour_of(background, palette));
    };
    std::string line;
    std::string current;
    for (int x = 0; x < image.width; x += cell_of(style).width) {
        const std::uint8_t upper = shade_at(image, x, y);
        const std::uint8_t lower = shade_at(image, x, y + 1);
        const auto is_grey = [](std::uint8_t shade) { return shade != draw::black && shade != draw::white; };
        const bool grey = colour && style == TerminalStyle::blocks && (is_grey(upper) || is_grey(lower));
        if (const std::string wanted = grey ? colours(upper, lower) : colours(draw::black, draw::white);
            colour && wanted != current) {
            line += current = wanted;
        }
        line += grey ? "▀" : character_at(image, x, y, style);
    }
    return colour ? line + "\x1b[0m" : line;
}

}  // namespace

draw::Size size_in_characters(draw::Size image, TerminalStyle style) {
    const draw::Size cell = cell_of(style);
    return {(image.width + cell.width - 1) / cell.width + 2,
            (image.height + cell.height - 1) / cell.height + 2};
}

std::vector<std::string> to_terminal_lines(const draw::Image& image, TerminalStyle style,
                                           TerminalColours palette) {
    std::vector<std::string> lines;
    for (int y = 0; y < image.height; y += cell_of(style).height) {
        lines.push_back(draw_row(image, y, style, palette));
    }
    return boxed(std::move(lines), size_in_characters(image.size(), style).width - 2, style);
}

std::vector<std::string> boxed(std::vector<std::string> lines, int columns, TerminalStyle style) {
    const bool ascii = style == TerminalStyle::ascii;
    std::string rule;
    for (int column = 0; column < columns; ++column) {
        rule += ascii ? "-" : "─";
    }
    for (std::string& line : lines) {
        line = fmt::format("{0}{1}{0}", ascii ? "|" : "│", line);
    }
    lines.insert(lines.begin(), ascii ? "+" + rule + "+" : "┌" + rule + "┐");
    lines.push_back(ascii ? "+" + rule + "+" : "└" + rule + "┘");
    return lines;
}

}  // namespace lcdfb::lcdctl
