#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "client/program/exit_status.hpp"
#include "draw/geometry.hpp"

// Values as users type them. Each function throws UsageError for one that it can't take.
namespace lcdfb::lcdctl {

using client::UsageError;

/// N, +N or -N, each perhaps with a percent sign.
struct Amount {
    int number = 0;
    bool relative = false;
    bool percent = false;

    /// In the steps of a setting that runs from 0 to `most`. A change is at least one step.
    int steps(int most) const;
};

/// `expected` ends the error's line, as in "give on, off or N%".
Amount parse_amount(std::string_view text, std::string_view expected);

/// `option` is named in the error.
int parse_integer(std::string_view text, std::string_view option, int least, int most);
/// A decimal comma is taken too.
double parse_real(std::string_view text, std::string_view option, double least, double most);

/// Returns the word in lower case. Where "on" and "off" are choices, true, yes, 1 and their opposites are
/// too.
std::string parse_word(std::string_view text, const std::vector<std::string_view>& choices);

/// X,Y, of which each may be negative.
std::pair<int, int> parse_place_option(std::string_view text);
/// WxH.
draw::Size parse_size_option(std::string_view text);
/// WxH or WxH+X+Y.
draw::Rect parse_crop_option(std::string_view text);

/// One character, or its code as U+E000. Returns UTF-8.
std::string parse_character(std::string_view text);

/// Rows of five dots, each a number (21, 0x15, 0b10101) or a drawing (#.#.# or 10101).
std::vector<std::uint8_t> parse_glyph_rows(std::span<const std::string> words);

std::string lower_case(std::string_view text);

}  // namespace lcdfb::lcdctl
