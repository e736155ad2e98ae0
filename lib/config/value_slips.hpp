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

/// For a value without quotes or brackets. Nothing where TOML takes it as it is.
std::optional<Correction> correct_bare_value(std::string_view key, std::string_view value);

}  // namespace lcdfb::config
