#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::pixel {

/// Reads text as people save it, and gives lines with one character a cell. It takes UTF-8, UTF-16 with a
/// byte-order mark, and stray Windows-1252 bytes; composes accents; expands tabs; and drops control
/// characters and escape sequences. A final line break adds no line.
std::vector<std::u32string> decode_lines(std::string_view bytes);

/// The same for a font that places marks. It keeps those, the joiners and the marks of direction.
std::vector<std::u32string> decode_lines_with_marks(std::string_view bytes);

/// False for what only decode_lines_with_marks() keeps.
bool takes_a_cell(char32_t character);

/// The lines with all their characters as they are.
std::vector<std::u32string> split_lines(std::string_view bytes);

/// The second half of a surrogate pair joins the first. Anything else is appended as it is.
void append_utf16_unit(std::u32string& text, char32_t unit);

std::string to_utf8(std::u32string_view text);

/// The nearest ASCII character, such as 'e' for 'é' and 'D' for 'Д'; '?' where there is none.
char32_t plain_letter(char32_t character);

}  // namespace lcdfb::pixel
