#pragma once

#include <string>
#include <vector>

#include "draw/image.hpp"

// The glass as characters for a terminal.
namespace lcdfb::lcdctl {

enum class TerminalStyle {
    blocks,   ///< 1x2 pixels a character.
    braille,  ///< 2x4.
    ascii,    ///< 1x2.
};

enum class TerminalColours { none, lcd, oled };

/// How many characters an image takes, with its border.
draw::Size size_in_characters(draw::Size image, TerminalStyle style);

/// A line for each row of characters, inside a border. With colours, blocks show grey too.
std::vector<std::string> to_terminal_lines(const draw::Image& image, TerminalStyle style,
                                           TerminalColours palette);

/// Lines of text inside a border.
std::vector<std::string> boxed(std::vector<std::string> lines, int columns, TerminalStyle style);

}  // namespace lcdfb::lcdctl
