#pragma once

#include <string>
#include <string_view>

namespace lcdfb::lcdctl {

/// Expands \n, \t, \\ and \uXXXX in text of any encoding that lcdfb reads, and gives UTF-8. Any other
/// backslash stays. Throws UsageError for a \u without four digits.
std::string expand_escapes(std::string_view bytes);

}  // namespace lcdfb::lcdctl
