#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::lcdproc {

using CommandWords = std::vector<std::string>;

/// A command that can't be carried out; the client gets "huh?" and the text.
class CommandError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Splits a command at blanks. {...} and "..." group, and a backslash escapes. Throws CommandError.
CommandWords split_words(std::string_view line);

/// The number that a word starts with, kept within a million either way. Scripts send "12.5" and mean 12.
std::optional<int> leading_number(std::string_view word);

/// An option's name, whose dash may be left out.
std::string_view option_name(std::string_view word);

/// A client's text, one character a cell. It is Latin-1 with FFh as a full block, or UTF-8.
std::u32string cells_of(std::string_view text);

}  // namespace lcdfb::lcdproc
