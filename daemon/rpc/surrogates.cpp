#include "rpc/surrogates.hpp"

#include <charconv>

namespace lcdfb::daemon {
namespace {

constexpr std::size_t escape_length = 6;

enum class Half { none, high, low };

Half escaped_half(std::string_view text) {
    unsigned unit = 0;
    if (text.size() < escape_length || !text.starts_with("\\u") ||
        std::from_chars(text.data() + 2, text.data() + escape_length, unit, 16).ptr !=
            text.data() + escape_length) {
        return Half::none;
    }
    return unit >> 10 == 0xD800 >> 10 ? Half::high : unit >> 10 == 0xDC00 >> 10 ? Half::low : Half::none;
}

// The three bytes that UTF-8 would give it, if it allowed one.
bool starts_with_raw_half(std::string_view text) {
    return text.size() >= 3 && text[0] == '\xED' && (text[1] & 0xE0) == 0xA0 && (text[2] & 0xC0) == 0x80;
}

}  // namespace

std::string replace_lone_surrogates(std::string_view json) {
    std::string result{json};
    for (std::size_t index = 0; index < json.size(); ++index) {
        const std::string_view rest = json.substr(index);
        const Half half = escaped_half(rest);
        if (half == Half::high && escaped_half(rest.substr(escape_length)) == Half::low) {
            index += 2 * escape_length - 1;
        } else if (half != Half::none) {
            result.replace(index, escape_length, "\\uFFFD");
        } else if (starts_with_raw_half(rest)) {
            result.replace(index, 3, "\uFFFD");
        } else if (rest.front() == '\\') {
            ++index;
        }
    }
    return result;
}

}  // namespace lcdfb::daemon
