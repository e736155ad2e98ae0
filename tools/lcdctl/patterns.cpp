#include "patterns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "image/framing.hpp"
#include "text/layout.hpp"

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

void draw_number(Picture& picture, int x, int y, int number) {
    for (const char digit : std::to_string(number)) {
        for (int dot = 0; dot < 15; ++dot) {
            if ((small_digits.at(digit - '0') >> (14 - dot) & 1) != 0) {
                picture.fill(x + dot % 3, y + dot / 3, {1, 1}, black);
            }
        }
        x += digit_pitch;
    }
}

int width_of(int number) {
    return static_cast<int>(std::to_string(number).size()) * digit_pitch - 1;
}

/// Draws the border and the rulers, and returns the room inside them.
Region draw_rulers(Picture& pattern) {
    const bool numbered = pattern.width >= 32 && pattern.height >= 24;
    const int left = long_tick + 1 + (numbered ? width_of(pattern.height - 8) + 2 : 0);
    const int top = long_tick + (numbered ? 7 : 0);
    for (int x = 0; x < pattern.width; ++x) {
        const int length = x % 10 == 0 ? long_tick : 2 - x % 2;
        pattern.fill(x, 0, {1, length}, black);
        pattern.fill(x, pattern.height - length, {1, length}, black);
        const int start = x - width_of(x) / 2;
        if (numbered && x % 20 == 0 && start >= left && start + width_of(x) < pattern.width - long_tick) {
            draw_number(pattern, start, long_tick + 1, x);
        }
    }
    for (int y = 0; y < pattern.height; ++y) {
        const int length = y % 8 == 0 ? long_tick : 2 - y % 2;
        pattern.fill(0, y, {length, 1}, black);
        pattern.fill(pattern.width - length, y, {length, 1}, black);
        if (numbered && y % 8 == 0 && y > 0 && y + 3 < pattern.height - long_tick) {
            draw_number(pattern, long_tick + 1, y - 2, y);
        }
    }
    return {left, top, {pattern.width - left - long_tick - 1, pattern.height - top - long_tick}};
}

/// The chips' areas in the framebuffer, whose picture is turned clockwise on its way to the glass.
std::vector<Region> chip_areas(const client::Info& info) {
    const bool stacked = swaps_sides(turn_by(info.rotate));
    const bool backwards = info.rotate == 90 || info.rotate == 180;
    std::vector<Region> areas;
    int before = 0;
    for (const int width : info.chip_widths) {
        const int start = backwards ? (stacked ? info.height : info.width) - before - width : before;
        areas.push_back(stacked ? Region{0, start, {info.width, width}}
                                : Region{start, 0, {width, info.height}});
        before += width;
    }
    // The widths run left to right, but the chips are numbered as they are wired.
    if (info.mirror_x) {
        std::reverse(areas.begin(), areas.end());
    }
    return areas;
}

Region overlap(const Region& one, const Region& other) {
    const int left = std::max(one.left, other.left);
    const int top = std::max(one.top, other.top);
    return {left,
            top,
            {std::min(one.left + one.size.width, other.left + other.size.width) - left,
             std::min(one.top + one.size.height, other.top + other.size.height) - top}};
}

/// It starts inside the rulers, so that their numbers stay legible.
void draw_boundary(Picture& pattern, const Region& area, const Region& room) {
    for (int y = room.top; area.left > 0 && y < pattern.height; y += 4) {
        pattern.fill(area.left, y, {1, 2}, black);
    }
    for (int x = room.left; area.top > 0 && x < pattern.width; x += 4) {
        pattern.fill(x, area.top, {2, 1}, black);
    }
}

/// An F, which looks different in each of the eight ways to turn and mirror it, above or beside a caption.
void draw_label(Picture& pattern, const Region& room, const std::string& caption,
                const std::string& short_caption) {
    // Closer than the font's own blank, so that "F chip 0" fits the 61 columns of an NT7450B.
    constexpr int gap = 3;
    const auto face = built_in_face();
    const bool above = room.size.height >= 24;
    const std::string letter = above ? "" : "F ";
    const auto measure = [&](const std::string& line) {
        return face->width(widened(line)) -
               static_cast<int>(std::count(line.begin(), line.end(), ' ')) * (face->width(U" ") - gap);
    };
    const auto centred = [&](const std::string& line, int y) {
        int x = room.left + aligned(Align::centre, measure(line), room.size.width);
        for (const char character : line) {
            face->draw(pattern, x, y, widened({&character, 1}));
            x += measure({character});
        }
    };
    const int size = above ? std::min({room.size.height - 10, room.size.width, 96}) / 8 * 8 : 0;
    const int top = room.top + aligned(Align::centre, size + 8, room.size.height);
    centred(letter + (measure(letter + caption) <= room.size.width ? caption : short_caption), top + size);
    if (above) {
        face->resize(size);
        centred("F", top);
    }
}

}  // namespace

Picture test_pattern(const client::Info& info) {
    Picture pattern{{info.width, info.height}};
    const Region room = draw_rulers(pattern);
    const std::vector<Region> areas = chip_areas(info);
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

Picture contrast_pattern(Size size, int contrast) {
    const int band = size.height / 8;
    const auto face = built_in_face();
    const Lines text{widened(std::to_string(contrast))};
    face->resize(std::min(size.height - 2 * band, size.width / 2));
    Picture pattern = draw_lines(text, *face, size, {Align::centre, Align::centre});
    pattern.fill(0, 0, {size.width, band}, black);
    for (int y = size.height - band; y < size.height; ++y) {
        for (int x = y % 2; x < size.width; x += 2) {
            pattern.row(y)[x] = black;
        }
    }
    return pattern;
}

}  // namespace lcdfb::lcdctl
