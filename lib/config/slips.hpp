#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace lcdfb::config {

/// The line at which TOML fails to parse a text, from 1; 0 where it does not.
using FindBadLine = std::function<std::size_t(std::string_view text)>;

/// "CAUSE; CURE" with the corrected line, where line `number` of a text has one of the usual slips. Else
/// empty. Each line of the text ends with a line feed.
std::string explain_slip(std::string_view text, std::size_t number, const FindBadLine& find_bad_line);

}  // namespace lcdfb::config
