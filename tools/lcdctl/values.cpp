#include "values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "draw/placement.hpp"
#include "pixel/text.hpp"

namespace lcdfb::lcdctl {
namespace {

/// The last character of Unicode, which no other value comes near.
constexpr int largest_number = 0x10FFFF;

/// Takes a number without a sign from the front of the text.
std::optional<int> take_number(std::string_view& text, int base = 10) {
    unsigned value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    if (error != std::errc{} || value > largest_number) {
        return std::nullopt;
    }
    text.remove_prefix(end - text.data());
    return value;
}

bool take(std::string_view& text, std::string_view prefix) {
    const bool found = text.starts_with(prefix);
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

std::optional<int> take_signed(std::string_view& text) {
    const int sign = take(text, "-") ? -1 : 1;
    const std::optional<int> number = take_number(text);
    return number ? std::optional{sign * *number} : std::nullopt;
}

std::uint8_t parse_glyph_row(std::string_view word) {
    if (word.size() == 5 && word.find_first_not_of("01.#_*") == std::string_view::npos) {
        unsigned dots = 0;
        for (const char dot : word) {
            dots = dots * 2 + (dot == '0' || dot == '.' || dot == '_' ? 0 : 1);
        }
        return dots;
    }
    std::string_view rest = word;
    const int base = take(rest, "0x") ? 16 : take(rest, "0b") ? 2 : 10;
    const std::optional<int> dots = take_number(rest, base);
    if (!dots || !rest.empty() || *dots > 31) {
        throw UsageError{
            fmt::format("\"{}\" is not a row of five dots; give 0 to 31, or draw it as in .###.", word)};
    }
    return *dots;
}

}  // namespace

int Amount::steps(int most) const {
    const int size = percent ? (std::abs(number) * most + 50) / 100 : std::abs(number);
    return !relative || number == 0 ? size : std::max(size, 1) * (number < 0 ? -1 : 1);
}

Amount parse_amount(std::string_view text, std::string_view expected) {
    std::string_view rest = text;
    const bool down = take(rest, "-");
    const bool relative = down || take(rest, "+");
    const std::optional<int> number = take_number(rest);
    const bool percent = take(rest, "%");
    if (!number || !rest.empty()) {
        throw UsageError{fmt::format("can't take \"{}\"; give {}", text, expected)};
    }
    if (percent && !relative && *number > 100) {
        throw UsageError{fmt::format("{} is too much; give 0% to 100%", text)};
    }
    return {down ? -*number : *number, relative, percent};
}

int parse_integer(std::string_view text, std::string_view option, int least, int most) {
    std::string_view rest = text;
    const std::optional<int> number = take_number(rest);
    if (!number || !rest.empty() || *number < least || *number > most) {
        throw UsageError{fmt::format("can't take {} \"{}\"; give a whole number from {} to {}", option, text,
                                     least, most)};
    }
    return *number;
}

double parse_real(std::string_view text, std::string_view option, double least, double most) {
    std::string digits{text};
    std::replace(digits.begin(), digits.end(), ',', '.');
    double number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (error != std::errc{} || *end != 0 || !(number >= least && number <= most)) {
        throw UsageError{
            fmt::format("can't take {} \"{}\"; give a number from {} to {}", option, text, least, most)};
    }
    return number;
}

std::string parse_word(std::string_view text, const std::vector<std::string_view>& choices) {
    std::string word = lower_case(text);
    if (word == "true" || word == "yes" || word == "1") {
        word = "on";
    } else if (word == "false" || word == "no" || word == "0") {
        word = "off";
    }
    if (std::find(choices.begin(), choices.end(), word) == choices.end()) {
        throw UsageError{fmt::format("can't take \"{}\"; give {} or {}", text,
                                     fmt::join(choices.begin(), choices.end() - 1, ", "), choices.back())};
    }
    return word;
}

std::pair<int, int> parse_place_option(std::string_view text) {
    std::string_view rest = text;
    const std::optional<int> x = take_signed(rest);
    const std::optional<int> y = take(rest, ", ") || take(rest, ",") ? take_signed(rest) : std::nullopt;
    if (!x || !y || !rest.empty()) {
        throw UsageError{fmt::format("--at can't take \"{}\"; give X,Y, as in 80,0", text)};
    }
    return {*x, *y};
}

draw::Size parse_size_option(std::string_view text) {
    std::string_view rest = text;
    const std::optional<int> width = take_number(rest);
    const bool has_cross = take(rest, "x") || take(rest, "X") || take(rest, "×");
    const std::optional<int> height = has_cross ? take_number(rest) : std::nullopt;
    if (!width || !height || !rest.empty()) {
        throw UsageError{fmt::format("--size can't take \"{}\"; give WxH, as in 48x8", text)};
    }
    return {*width, *height};
}

draw::Rect parse_crop_option(std::string_view text) {
    const std::optional<draw::Rect> crop = draw::parse_crop(text, largest_number);
    if (!crop) {
        throw UsageError{
            fmt::format("can't take --crop \"{}\"; give WIDTHxHEIGHT+LEFT+TOP, as in 800x400+100+50", text)};
    }
    return *crop;
}

std::string parse_character(std::string_view text) {
    std::string_view rest = text;
    if (take(rest, "U+") || take(rest, "u+")) {
        const int code = take_number(rest, 16).value_or(0);
        if (rest.empty() && code >= ' ' && (code < 0xD800 || code > 0xDFFF)) {
            return pixel::to_utf8(std::u32string(1, static_cast<char32_t>(code)));
        }
    } else if (const auto lines = pixel::decode_lines(text); lines.size() == 1 && lines[0].size() == 1) {
        return pixel::to_utf8(lines[0]);
    }
    throw UsageError{fmt::format("\"{}\" is not one character; give one, or its code as in U+E000", text)};
}

std::vector<std::uint8_t> parse_glyph_rows(std::span<const std::string> words) {
    std::vector<std::uint8_t> rows;
    for (const std::string& word : words) {
        const std::string list = lower_case(word);
        for (std::size_t start = 0; start < list.size();) {
            const std::size_t end = std::min(list.find_first_of(", \r\n", start), list.size());
            if (end > start) {
                rows.push_back(parse_glyph_row(list.substr(start, end - start)));
            }
            start = end + 1;
        }
    }
    return rows;
}

std::string lower_case(std::string_view text) {
    std::string lower{text};
    for (char& letter : lower) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return lower;
}

}  // namespace lcdfb::lcdctl
