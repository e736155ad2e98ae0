#include "escapes.hpp"

#include <charconv>

#include "client/program/exit_status.hpp"
#include "pixel/text.hpp"

namespace lcdfb::lcdctl {
namespace {

char32_t code_unit(std::u32string_view after_u) {
    const std::string digits = pixel::to_utf8(after_u.substr(0, 4));
    unsigned unit = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16).ptr != digits.data() + 4) {
        throw client::UsageError{
            R"(\u needs four hexadecimal digits, as in \u00b0; write \\ for a backslash)"};
    }
    return unit;
}

}  // namespace

std::string expand_escapes(std::string_view bytes) {
    constexpr std::u32string_view letters = U"nt\\";
    std::u32string text;
    for (const std::u32string& line : pixel::split_lines(bytes)) {
        for (std::u32string_view rest = line; !rest.empty();) {
            const char32_t escaped = rest.size() > 1 && rest.front() == U'\\' ? rest[1] : U'\0';
            const std::size_t known = letters.find(escaped);
            pixel::append_utf16_unit(text, escaped == U'u'          ? code_unit(rest.substr(2))
                                           : known < letters.size() ? U"\n\t\\"[known]
                                                                    : rest.front());
            rest.remove_prefix(escaped == U'u' ? 6 : known < letters.size() ? 2 : 1);
        }
        text += text.ends_with(U'\n') && line.ends_with(U"\\n") ? U"" : U"\n";
    }
    return pixel::to_utf8(text);
}

}  // namespace lcdfb::lcdctl
