#include "lcdd_syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <optional>

#include "lcdproc/charset.hpp"
#include "pixel/text.hpp"

namespace lcdfb::lcdproc::convert {
namespace {

// These are LCDd's limits too.
constexpr std::size_t longest_name = 40;
constexpr std::size_t longest_value = 200;

std::string with_utf8_lines(std::string_view bytes, std::string_view other_charset) {
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") || is_utf8(bytes)) {
        return std::string{bytes};
    }
    const Charset charset{other_charset};
    std::string text;
    while (!bytes.empty()) {
        const std::string_view line = bytes.substr(0, std::min(bytes.find('\n'), bytes.size()) + 1);
        text += is_utf8(line) ? std::string{line} : charset.decode(line);
        bytes.remove_prefix(line.size());
    }
    return text;
}

/// Takes a line apart from its start.
class LineParser {
public:
    LineParser(std::u32string_view line, int number) : rest_{line}, number_{number} {}

    bool at_end() {
        skip_blanks();
        return rest_.empty() || rest_.front() == U'#' || rest_.front() == U';';
    }

    bool take(char32_t sign) {
        skip_blanks();
        const bool found = rest_.starts_with(sign);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    /// A section's name may have blanks, and a key's may not.
    std::string name_up_to(std::u32string_view ends) {
        skip_blanks();
        std::u32string_view name = rest_.substr(0, rest_.find_first_of(ends));
        name = name.substr(0, name.find_last_not_of(U' ') + 1);
        require(!name.empty() && name.size() <= longest_name,
                "this line does not start with a name of 1 to 40 characters; write [section] or Key=value");
        rest_.remove_prefix(name.size());
        return pixel::to_utf8(name);
    }

    std::string value() {
        skip_blanks();
        std::u32string text;
        bool quoted = false;
        while (!rest_.empty() && (quoted || rest_.substr(0, 1).find_first_of(U" #;") != 0)) {
            const char32_t letter = next();
            if (letter == U'"') {
                quoted = !quoted;
            } else {
                text += quoted && letter == U'\\' && !rest_.empty() ? escaped(next()) : shown_as(letter);
            }
            require(text.size() <= longest_value, "the value has more than 200 characters; shorten it");
        }
        require(!quoted, "a quoted text is not closed; end it with \"");
        require(at_end(), "there is more after the value; put a value with blanks in double quotes");
        return pixel::to_utf8(text);
    }

    void require(bool condition, const char* problem) const {
        if (!condition) {
            throw FileError{number_, problem};
        }
    }

private:
    /// A control character takes a cell on the glass, so it becomes a blank.
    static char32_t escaped(char32_t letter) {
        return std::u32string_view{U"abfnrtv"}.find(letter) == std::u32string_view::npos ? letter : U' ';
    }

    char32_t next() {
        const char32_t letter = rest_.front();
        rest_.remove_prefix(1);
        return letter;
    }

    void skip_blanks() { rest_.remove_prefix(std::min(rest_.find_first_not_of(U' '), rest_.size())); }

    std::u32string_view rest_;
    int number_;
};

}  // namespace

void Entry::fail(std::string_view problem) const {
    throw FileError{line, fmt::format("{}={} {}", key, value, problem)};
}

std::vector<Entry> parse_entries(std::string_view bytes, std::string_view other_charset) {
    std::vector<Entry> entries;
    std::optional<std::string> section;
    int number = 0;
    for (const std::u32string& text : pixel::decode_lines(with_utf8_lines(bytes, other_charset))) {
        LineParser line{text, ++number};
        if (line.at_end()) {
            continue;
        }
        if (line.take(U'[')) {
            section = lower_case(line.name_up_to(U"]"));
            line.require(line.take(U']') && line.at_end(), "this is no section's heading; write [name]");
            continue;
        }
        const std::string key = line.name_up_to(U" =");
        line.require(line.take(U'='),
                     "this line has no = after its key; write Key=value, or start it with #");
        line.require(section.has_value(), "this key is in no section; put it under one such as [server]");
        entries.push_back({section.value_or(""), key, line.value(), number});
    }
    return entries;
}

std::string lower_case(std::string_view text) {
    std::string lower;
    for (const unsigned char letter : text) {
        lower += static_cast<char>(std::tolower(letter));
    }
    return lower;
}

}  // namespace lcdfb::lcdproc::convert
