#include "config/value_slips.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "config/spelling.hpp"

namespace lcdfb::config {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

bool has_only(std::string_view text, std::string_view letters) {
    return !text.empty() && text.find_first_not_of(letters) == std::string_view::npos;
}

struct Unit {
    std::string_view name;
    /// How the keys end that it can be converted for; empty for any key.
    std::string_view key_ending;
    double factor = 1;
};

constexpr Unit units[] = {{"hz", "hz"},
                          {"k", "hz", 1e3},
                          {"khz", "hz", 1e3},
                          {"m", "hz", 1e6},
                          {"mhz", "hz", 1e6},
                          {"ms", "seconds", 1e-3},
                          {"s", "seconds"},
                          {"sec", "seconds"},
                          {"second", "seconds"},
                          {"m", "seconds", 60},
                          {"min", "seconds", 60},
                          {"minute", "seconds", 60},
                          {"h", "seconds", 3600},
                          {"hour", "seconds", 3600},
                          {"us", "_ms", 1e-3},
                          {"ms", "_ms"},
                          {"s", "_ms", 1e3},
                          {"sec", "_ms", 1e3},
                          {"second", "_ms", 1e3},
                          {"v", ""},
                          {"volt", ""},
                          {"px", ""},
                          {"pixel", ""},
                          {"°", ""},
                          {"deg", ""},
                          {"degree", ""},
                          {"%", "percent"},
                          {"%", "backlight"}};

bool is_toml_number(std::string_view value) {
    if (value.starts_with("0x")) {
        return has_only(value.substr(2), "0123456789abcdefABCDEF_");
    }
    if (value.starts_with("0b")) {
        return has_only(value.substr(2), "01_");
    }
    value.remove_prefix(value.starts_with('-') || value.starts_with('+') ? 1 : 0);
    const std::string_view whole = value.substr(0, value.find_first_of(".e"));
    return has_only(whole, "0123456789_") && (whole.size() == 1 || whole.front() != '0') &&
           !value.ends_with('.') && has_only(value, "0123456789_.e+-") && std::ranges::count(value, '.') <= 1;
}

std::optional<Correction> as_hexadecimal(std::string_view key, const std::string& typed) {
    std::string value = typed;
    const bool takes_bytes = key == "address" || key.ends_with("_commands") || key == "row_addresses";
    const std::size_t prefix = value.starts_with("0x")                            ? 2
                               : value.starts_with('x') || value.starts_with('$') ? 1
                                                                                  : 0;
    const bool is_marked = prefix == 2 || (takes_bytes && (prefix > 0 || value.ends_with('h')));
    value = value.substr(prefix, value.size() - prefix - (value.ends_with('h') ? 1 : 0));
    if (has_only(value, "0123456789abcdef") && (is_marked || (takes_bytes && value.size() <= 2))) {
        return Correction{"a hexadecimal number starts with 0x", "0x" + value};
    }
    return std::nullopt;
}

// Commas between thousands go, and any other is a decimal point.
std::string without_grouping(std::string number) {
    if (has_thousands_commas(number)) {
        std::erase(number, ',');
    }
    std::ranges::replace(number, ',', '.');
    return number;
}

std::optional<Correction> as_decimal(std::string_view key, const std::string& value) {
    const std::size_t end = std::min(value.find_first_not_of("0123456789.,"), value.size());
    std::string unit{trimmed(std::string_view{value}.substr(end))};
    std::erase(unit, '_');
    const std::string digits = without_grouping(value.substr(0, end));
    double number = 0;
    const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (parsed.ec != std::errc{} || parsed.ptr != digits.data() + digits.size() ||
        value.find_first_of(decimal_digits) > 1) {
        return std::nullopt;
    }
    const auto written = [](double result) { return fmt::format("{:.12g}", result); };
    if (unit.empty()) {
        return Correction{
            "a number has no comma and no leading zero, and its decimal point stands between digits",
            written(number)};
    }
    if (unit == "%" && key == "contrast") {
        return Correction{"a number has no unit, and a contrast counts in the chip's own steps",
                          written(number)};
    }
    const auto* known = std::ranges::find_if(units, [&](const Unit& each) {
        return key.ends_with(each.key_ending) &&
               (unit == each.name || (each.name.size() > 2 && unit == std::string{each.name} + 's'));
    });
    return known != std::end(units) ? std::optional{Correction{"a number has no unit, so leave it out",
                                                               written(number * known->factor)}}
                                    : std::nullopt;
}

}  // namespace

bool has_thousands_commas(std::string_view number) {
    const std::size_t first = number.find(',');
    bool is_grouped =
        first >= 1 && first <= 3 && !number.starts_with('0') && (number.size() - first) % 4 == 0;
    for (std::size_t index = first; is_grouped && index < number.size(); index += 4) {
        is_grouped = number[index] == ',' && has_only(number.substr(index + 1, 3), decimal_digits);
    }
    return is_grouped;
}

std::optional<Correction> correct_bare_value(std::string_view key, std::string_view value) {
    if (value.empty() || value == "true" || value == "false" || is_toml_number(value)) {
        return std::nullopt;
    }
    const std::string lower = normalized(value);
    if (lower == "true" || lower == "false") {
        return Correction{"true and false are written in small letters", lower};
    }
    for (const auto correct : {as_hexadecimal, as_decimal}) {
        if (auto correction = correct(normalized(key), lower)) {
            return correction;
        }
    }
    const bool needs_literal = value.find_first_of("\\\"") != std::string_view::npos;
    return Correction{"a word needs quotes", fmt::format("{0}{1}{0}", needs_literal ? '\'' : '"', value)};
}

}  // namespace lcdfb::config
