#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "draw/text/font.hpp"

// Text is laid out in the same way in pixels and in cells; only the metrics differ.
namespace lcdfb::draw {

using TextLines = std::vector<std::u32string>;

/// Left, centre and right; or top, middle and bottom.
enum class Align { start, centre, end };

struct Alignment {
    Align horizontal = Align::start;
    Align vertical = Align::start;

    bool operator==(const Alignment&) const = default;
};

enum class Wrap { none, characters, words };

/// Where something of `length` starts in `room`. What is too long starts at 0.
int aligned(Align align, int length, int room);

/// The parts of a line that each fit `width`. A word that is too long for any line is broken too.
/// It stops after `most` of them.
std::vector<std::u32string_view> break_line(std::u32string_view line, TextMetrics& metrics, int width,
                                            Wrap wrap, std::size_t most = SIZE_MAX);
/// The same for each of some lines.
TextLines wrapped(const TextLines& lines, TextMetrics& metrics, int width, Wrap wrap);
/// The same, but a part that would take another direction than its line starts with a mark of direction.
TextLines wrapped_paragraphs(const TextLines& lines, TextMetrics& metrics, int width, Wrap wrap,
                             std::size_t most = SIZE_MAX);

struct PlacedLine {
    std::u32string_view text;
    int x = 0;
    int y = 0;
};

/// Aligns lines in a box, and leaves out those that would start below it. The result points into `lines`.
std::vector<PlacedLine> lay_out(const TextLines& lines, TextMetrics& metrics, const Rect& box,
                                Alignment alignment);

/// Draws lines as lay_out() places them. Only the image's edges clip them.
void draw_lines(Image& image, const Rect& box, const TextLines& lines, Font& font, Alignment alignment = {});
/// The same on a new image, which is the box.
Image draw_lines(const TextLines& lines, Font& font, Size size, Alignment alignment = {});

/// Aligns lines in a grid of cells with blanks, and gives a line for each of its rows. None is cut.
TextLines pad_lines(const TextLines& lines, Size cells, Alignment alignment);

/// Gives the font the largest size at which the lines fit, with no word broken.
void resize_to_fit(Font& font, const TextLines& lines, Size size, Wrap wrap);

}  // namespace lcdfb::draw
