#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Comparing what users typed with what they may have meant.
namespace lcdfb::config {

/// Without blanks at either end.
std::string_view trimmed(std::string_view text);

/// In lower case and trimmed, with '-' and ' ' as '_': the form in which keys and choices are compared.
std::string normalized(std::string_view text);

/// The number of letters to add, drop, change or swap to turn one word into the other.
std::size_t edit_distance(std::string_view from, std::string_view to);

/// The candidate with the least edit distance; `candidates` is not empty.
const std::string& nearest(std::string_view name, const std::vector<std::string>& candidates);

/// "a, b or c"
std::string join_with_or(const std::vector<std::string>& names);

/// In quotes, and shortened where it is too long for a message.
std::string in_quotes(std::string_view text);

inline constexpr std::size_t longest_plain_name = 64;
/// Whether it has only letters, digits, _ and -, and so can be part of a file's name.
bool is_plain_name(std::string_view name);

/// A decimal or 0x number with nothing else around it but blanks.
std::optional<long long> parse_integer(std::string_view text);

}  // namespace lcdfb::config
