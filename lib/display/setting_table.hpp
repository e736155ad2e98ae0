#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "config/config.hpp"

namespace lcdfb::display {

/// One of the settings that users change by name. Whatever its kind, its value is a number from 0.
struct Setting {
    enum class Kind { number, boolean, word };

    const char* name;
    Kind kind;
    /// What users call each value of a word.
    std::span<const std::string_view> words;
    /// Whether it outlasts a restart.
    bool kept;
    int (*get)(const chip::Settings&);
    void (*set)(chip::Settings&, int);
    /// The highest value on a display; nothing where the display lacks the setting.
    std::optional<int> (*max)(const config::DisplayConfig&);
    /// The configuration's value, where it gives one.
    std::optional<int> (*configured)(const config::DisplayConfig&);
    /// What to tell a user whose display lacks it, after "the CHIP ".
    const char* unsupported_text;

    bool allows(const config::DisplayConfig& display, int value) const;
    bool is_of_the_cursor() const { return std::string_view{name}.starts_with("cursor"); }
};

std::span<const Setting> all_settings();

/// nullptr where there is no such setting.
const Setting* find_setting(std::string_view name);

}  // namespace lcdfb::display
