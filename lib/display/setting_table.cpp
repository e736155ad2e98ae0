#include "display/setting_table.hpp"

#include <algorithm>

namespace lcdfb::display {
namespace {

using chip::Settings;
using config::DisplayConfig;
using Kind = Setting::Kind;
using Value = std::optional<int>;

// In the order of the enumerations.
constexpr std::string_view power_words[] = {"on", "off", "standby", "save"};
constexpr std::string_view indicator_words[] = {"off", "blink-fast", "blink-slow", "on"};
constexpr std::string_view cursor_words[] = {"off", "underline", "blink", "both"};

template <auto member>
int get(const Settings& settings) {
    return static_cast<int>(settings.*member);
}

template <auto member>
void set(Settings& settings, int value) {
    settings.*member = static_cast<std::remove_reference_t<decltype(settings.*member)>>(value);
}

template <auto member>
Value configured(const DisplayConfig& display) {
    return display.*member;
}

Value not_configured(const DisplayConfig& /*display*/) {
    return std::nullopt;
}

Value max_if(bool present, int max) {
    return present ? Value{max} : std::nullopt;
}

constexpr const char* no_cursor = "has no cursor; only character displays do";

constexpr Setting table[] = {
    {.name = "power",
     .kind = Kind::word,
     .words = power_words,
     .kept = false,
     .get = get<&Settings::power>,
     .set = set<&Settings::power>,
     .max = [](const DisplayConfig&) { return Value{std::size(power_words) - 1}; },
     .configured = not_configured,
     .unsupported_text = ""},
    {.name = "contrast",
     .kind = Kind::number,
     .kept = true,
     .get = get<&Settings::contrast>,
     .set = set<&Settings::contrast>,
     .max =
         [](const DisplayConfig& display) {
             return display.traits.contrast ? Value{display.traits.contrast->max} : std::nullopt;
         },
     .configured = configured<&DisplayConfig::contrast>,
     .unsupported_text = "has no contrast register; set the module's LCD voltage with its potentiometer"},
    {.name = "invert",
     .kind = Kind::boolean,
     .kept = true,
     .get = get<&Settings::invert>,
     .set = set<&Settings::invert>,
     .max = [](const DisplayConfig& display) { return max_if(display.traits.invert, 1); },
     .configured = configured<&DisplayConfig::invert>,
     .unsupported_text = "can't invert: its characters come from a ROM"},
    {.name = "backlight",
     .kind = Kind::number,
     .kept = true,
     .get = get<&Settings::backlight>,
     .set = set<&Settings::backlight>,
     .max = [](const DisplayConfig& display) { return max_if(display.has_backlight(), 100); },
     .configured = configured<&DisplayConfig::backlight>,
     .unsupported_text =
         "of this display has no backlight wired; add pins.backlight or backlight_pwm to the configuration"},
    {.name = "indicator",
     .kind = Kind::word,
     .words = indicator_words,
     .kept = true,
     .get = get<&Settings::indicator>,
     .set = set<&Settings::indicator>,
     .max =
         [](const DisplayConfig& display) {
             return max_if(display.traits.indicator, std::size(indicator_words) - 1);
         },
     .configured = not_configured,
     .unsupported_text = "has no static indicator"},
    {.name = "cursor",
     .kind = Kind::word,
     .words = cursor_words,
     .kept = true,
     .get = get<&Settings::cursor>,
     .set = set<&Settings::cursor>,
     .max =
         [](const DisplayConfig& display) {
             return max_if(display.traits.characters.has_value(), std::size(cursor_words) - 1);
         },
     .configured = not_configured,
     .unsupported_text = no_cursor},
    // The cursor moves with every key of an editor, which is too often for an SD card.
    {.name = "cursor_row",
     .kind = Kind::number,
     .kept = false,
     .get = get<&Settings::cursor_row>,
     .set = set<&Settings::cursor_row>,
     .max =
         [](const DisplayConfig& display) {
             return max_if(display.traits.characters.has_value(), display.text_grid().rows - 1);
         },
     .configured = not_configured,
     .unsupported_text = no_cursor},
    {.name = "cursor_column",
     .kind = Kind::number,
     .kept = false,
     .get = get<&Settings::cursor_column>,
     .set = set<&Settings::cursor_column>,
     .max =
         [](const DisplayConfig& display) {
             return max_if(display.traits.characters.has_value(), display.text_grid().columns - 1);
         },
     .configured = not_configured,
     .unsupported_text = no_cursor},
};

}  // namespace

bool Setting::allows(const DisplayConfig& display, int value) const {
    const bool is_standby = words.data() == power_words && value == static_cast<int>(chip::Power::standby);
    return value >= 0 && value <= max(display).value_or(-1) && (!is_standby || display.traits.standby);
}

std::span<const Setting> all_settings() {
    return table;
}

const Setting* find_setting(std::string_view name) {
    const auto* found = std::ranges::find(table, name, &Setting::name);
    return found == std::end(table) ? nullptr : found;
}

}  // namespace lcdfb::display
