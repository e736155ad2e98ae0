#pragma once

#include <string>
#include <vector>

#include "text/face.hpp"

namespace lcdfb::lcdctl {

using Lines = std::vector<std::u32string>;

/// Left, centre and right; or top, middle and bottom.
enum class Align { start, centre, end };

enum class Wrap { none, characters, words };

/// Where something of `length` starts in `room`. What is too long starts at 0.
int aligned(Align align, int length, int room);

/// Breaks lines that are wider than `width`. A word that is too long for any line is broken too.
Lines wrapped(const Lines& lines, Face& face, int width, Wrap wrap);

struct Alignment {
    Align horizontal = Align::start;
    Align vertical = Align::start;
};

Picture draw_lines(const Lines& lines, Face& face, Size size, Alignment alignment);

/// Aligns lines in a grid of cells with blanks and empty lines. Empty lines are added up to its last row.
Lines pad_lines(Lines lines, Size cells, Alignment alignment);

/// Gives the face the largest size at which the lines fit, with no word broken.
void resize_to_fit(Face& face, const Lines& lines, Size size, Wrap wrap);

}  // namespace lcdfb::lcdctl
