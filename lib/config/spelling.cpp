#include "config/spelling.hpp"

#include <algorithm>
#include <charconv>

namespace lcdfb::config {
namespace {

constexpr std::size_t longest_name_shown = 64;

}  // namespace

std::string_view trimmed(std::string_view text) {
    const auto first = text.find_first_not_of(" \t");
    return first == std::string_view::npos ? ""
                                           : text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

std::string normalized(std::string_view text) {
    std::string result{trimmed(text)};
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z') {
            letter += 'a' - 'A';
        } else if (letter == '-' || letter == ' ') {
            letter = '_';
        }
    }
    return result;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
    from = from.substr(0, longest_name_shown);
    to = to.substr(0, longest_name_shown);
    std::vector<std::vector<std::size_t>> cost(from.size() + 1, std::vector<std::size_t>(to.size() + 1));
    for (std::size_t i = 0; i <= from.size(); ++i) {
        for (std::size_t j = 0; j <= to.size(); ++j) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                   cost[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
                cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost.back().back();
}

const std::string& nearest(std::string_view name, const std::vector<std::string>& candidates) {
    const std::string typed = normalized(name);
    return *std::ranges::min_element(candidates, {}, [&](const std::string& candidate) {
        // "backlight" is nearer to "backlight_pwm" than its four missing letters suggest.
        const bool abbreviates = typed.size() > 2 && normalized(candidate).find(typed) != std::string::npos;
        return std::min(2 * edit_distance(typed, normalized(candidate)),
                        abbreviates ? 3 : 4 * longest_name_shown);
    });
}

std::string join_with_or(const std::vector<std::string>& names) {
    std::string result;
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (index > 0) {
            result += index + 1 == names.size() ? " or " : ", ";
        }
        result += names[index];
    }
    return result;
}

std::string in_quotes(std::string_view text) {
    return '"' + std::string{text.substr(0, longest_name_shown)} +
           (text.size() > longest_name_shown ? "...\"" : "\"");
}

bool is_plain_name(std::string_view name) {
    return !name.empty() && name.size() <= longest_plain_name &&
           std::ranges::all_of(name, [](unsigned char letter) {
               return std::isalnum(letter) != 0 || letter == '_' || letter == '-';
           });
}

std::optional<long long> parse_integer(std::string_view text) {
    text = trimmed(text);
    const bool hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    text.remove_prefix(hexadecimal ? 2 : 0);
    long long value = 0;
    const auto result = std::from_chars(text.data(), text.data() + text.size(), value, hexadecimal ? 16 : 10);
    if (result.ec != std::errc{} || result.ptr != text.data() + text.size()) {
        return std::nullopt;
    }
    return value;
}

}  // namespace lcdfb::config
