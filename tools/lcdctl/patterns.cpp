#include "patterns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "draw/text/built_in_font.hpp"
#include "draw/text/layout.hpp"

namespace lcdfb::lcdctl {
namespace {

// Five rows of three dots: an octal digit is a row.
constexpr std::array<int, 10> small_digits{075557, 026227, 071747, 071717, 055711,
                                           074717, 074757, 071122, 075757, 075717};
constexpr int digit_pitch = 4;
constexpr int long_tick = 4;

std::u32string widened(std::string_view ascii) {
    return {ascii.begin(), ascii.end()};
}

void draw_number(draw::Image& image, int x, int y, int number) {
    for (const char digit : std::to_string(number)) {
        for (int dot = 0; dot < 15; ++dot) {
            if ((small_digits.at(digit - '0') >> (14 - dot) & 1) != 0) {
                image.fill(x + dot % 3, y + dot / 3, {1, 1}, draw::black);
            }
        }
        x += digit_pitch;
    }
}

int width_of(int number) {
    return static_cast<int>(std::to_string(number).size()) * digit_pitch - 1;
}

/// Draws the border and the rulers, and returns the room inside them.
draw::Rect draw_rulers(draw::Image& pattern) {
    const bool numbered = pattern.width >= 32 && pattern.height >= 24;
    const int left = long_tick + 1 + (numbered ? width_of(pattern.height - 8) + 2 : 0);
    const int top = long_tick + (numbered ? 7 : 0);
    for (int x = 0; x < pattern.width; ++x) {
        const int length = x % 10 == 0 ? long_tick : 2 - x % 2;
        pattern.fill(x, 0, {1, length}, draw::black);
        pattern.fill(x, pattern.height - length, {1, length}, draw::black);
        const int start = x - width_of(x) / 2;
        if (numbered && x % 20 == 0 && start >= left && start + width_of(x) < pattern.width - long_tick) {
            draw_number(pattern, start, long_tick + 1, x);
        }
    }
    for (int y = 0; y < pattern.height; ++y) {
        const int length = y % 8 == 0 ? long_tick : 2 - y % 2;
        pattern.fill(0, y, {length, 1}, draw::black);
        pattern.fill(pattern.width - length, y, {length, 1}, draw::black);
        if (numbered && y % 8 == 0 && y > 0 && y + 3 < pattern.height - long_tick) {
            draw_number(pattern, long_tick + 1, y - 2, y);
        }
    }
    return {left, top, pattern.width - left - long_tick - 1, pattern.height - top - long_tick};
}

/// The chips' areas in the framebuffer, whose picture is turned clockwise on its way to the glass.
std::vector<draw::Rect> chip_areas(const client::Info& info) {
    const bool stacked = draw::swaps_sides(draw::turn_by(info.rotate));
    const bool backwards = info.rotate == 90 || info.rotate == 180;
    std::vector<draw::Rect> areas;
    int before = 0;
    for (const int width : info.chip_widths) {
        const int start = backwards ? (stacked ? info.height : info.width) - before - width : before;
        areas.push_back(stacked ? draw::Rect{0, start, info.width, width}
                                : draw::Rect{start, 0, width, info.height});
        before += width;
    }
    // The widths run left to right, but the chips are numbered as they are wired.
    if (info.mirror_x) {
        std::reverse(areas.begin(), areas.end());
    }
    return areas;
}

draw::Rect overlap(const draw::Rect& one, const draw::Rect& other) {
    const int left = std::max(one.x, other.x);
    const int top = std::max(one.y, other.y);
    return {left, top, std::min(one.x + one.width, other.x + other.width) - left,
            std::min(one.y + one.height, other.y + other.height) - top};
}

/// It starts inside the rulers, so that their numbers stay legible.
void draw_boundary(draw::Image& pattern, const draw::Rect& area, const draw::Rect& room) {
    for (int y = room.y; area.x > 0 && y < pattern.height; y += 4) {
        pattern.fill(area.x, y, {1, 2}, draw::black);
    }
    for (int x = room.x; area.y > 0 && x < pattern.width; x += 4) {
        pattern.fill(x, area.y, {2, 1}, draw::black);
    }
}

/// An F, which looks different in each of the eight ways to turn and mirror it, above or beside a caption.
void draw_label(draw::Image& pattern, const draw::Rect& room, const std::string& caption,
                const std::string& short_caption) {
    // Narrower than the font's own, so that "F chip 0" fits the 61 columns of an NT7450B.
    constexpr int space_width = 3;
    draw::BuiltInFont font{{}, space_width};
    const auto draw_centred = [&](const std::string& line, int y) {
        draw::draw_lines(pattern, {room.x, y, room.width, font.height()}, {widened(line)}, font,
                         {draw::Align::centre});
    };
    const bool above = room.height >= 24;
    const std::string letter = above ? "" : "F ";
    const int size = above ? std::min({room.height - 10, room.width, 96}) / 8 * 8 : 0;
    const int top = room.y + draw::aligned(draw::Align::centre, size + 8, room.height);
    draw_centred(letter + (font.width(widened(letter + caption)) <= room.width ? caption : short_caption),
                 top + size);
    if (above) {
        font.resize(size);
        draw_centred("F", top);
    }
}

}  // namespace

draw::Image test_pattern(const client::Info& info) {
    draw::Image pattern{{info.width, info.height}};
    const draw::Rect room = draw_rulers(pattern);
    const std::vector<draw::Rect> areas = chip_areas(info);
    if (areas.size() < 2) {
        draw_label(pattern, room, fmt::format("{}x{}", info.width, info.height), "");
        return pattern;
    }
    for (std::size_t chip = 0; chip < areas.size(); ++chip) {
        draw_boundary(pattern, areas[chip], room);
        draw_label(pattern, overlap(areas[chip], room), fmt::format("chip {}", chip), std::to_string(chip));
    }
    return pattern;
}

std::string character_pattern(const client::Info& info) {
    constexpr int cells_of_a_chip = 80;
    std::string pattern;
    for (int row = 0; row < info.rows; ++row) {
        std::string line;
        for (int column = 0; column < info.columns; ++column) {
            const bool end = column == 0 || column == info.columns - 1;
            line += static_cast<char>(end ? 'A' + row : '0' + column % 10);
        }
        if (info.columns * info.rows > cells_of_a_chip && row % 2 == 1) {
            line.replace(line.size() / 2 - 4, 8, fmt::format(" chip {} ", row / 2));
        }
        pattern += line + '\n';
    }
    return pattern;
}

draw::Image contrast_pattern(draw::Size size, int contrast) {
    const int band = size.height / 8;
    draw::BuiltInFont font;
    const draw::TextLines text{widened(std::to_string(contrast))};
    font.resize(std::min(size.height - 2 * band, size.width / 2));
    draw::Image pattern = draw::draw_lines(text, font, size, {draw::Align::centre, draw::Align::centre});
    pattern.fill(0, 0, {size.width, band}, draw::black);
    for (int y = size.height - band; y < size.height; ++y) {
        for (int x = y % 2; x < size.width; x += 2) {
            pattern.row(y)[x] = draw::black;
        }
    }
    return pattern;
}

}  // namespace lcdfb::lcdctl
