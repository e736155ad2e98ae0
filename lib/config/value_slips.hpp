#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::config {

struct Correction {
    /// Such as "a word needs quotes".
    std::string cause;
    std::string text;
};

/// As in 4,000,000.
bool has_thousands_commas(std::string_view number);

/// For a value without quotes or brackets. Nothing where TOML takes it as it is.
std::optional<Correction> correct_bare_value(std::string_view key, std::string_view value);

}  // namespace lcdfb::config
