#include "screen_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "words.hpp"

namespace lcdfb::lcdproc {
namespace {

using namespace std::string_view_literals;

constexpr std::array options{"name"sv,      "priority"sv,  "duration"sv, "timeout"sv,
                             "heartbeat"sv, "backlight"sv, "cursor"sv,   "cursor_x"sv,
                             "cursor_y"sv,  "wid"sv,       "hgt"sv};
// In the order of their enumerations.
constexpr std::array priorities{"hidden"sv, "background"sv, "info"sv, "foreground"sv, "alert"sv, "input"sv};
constexpr std::array cursors{"off"sv, "on"sv, "under"sv, "block"sv};

template <typename Enumeration, typename Names>
std::optional<Enumeration> named(const Names& names, std::string_view word) {
    const auto found = std::find(names.begin(), names.end(), word);
    return found == names.end() ? std::nullopt
                                : std::optional{static_cast<Enumeration>(found - names.begin())};
}

std::optional<int> positive(std::string_view word) {
    const std::optional<int> number = leading_number(word);
    return number > 0 ? number : std::nullopt;
}

ScreenPriority priority(std::string_view word) {
    if (const std::optional<int> number = positive(word)) {
        if (*number <= 64) {
            return ScreenPriority::foreground;
        }
        return *number < 192 ? ScreenPriority::info : ScreenPriority::background;
    }
    if (const auto known = named<ScreenPriority>(priorities, word)) {
        return *known;
    }
    throw CommandError{"no such priority; use hidden, background, info, foreground, alert or input"};
}

int position(std::string_view word, int last) {
    const int number = positive(word).value_or(0);
    if (number == 0 || number > last) {
        throw CommandError{fmt::format("the cursor would be off the screen; use 1 to {}", last)};
    }
    return number;
}

}  // namespace

bool is_screen_option(std::string_view name) {
    return std::find(options.begin(), options.end(), name) != options.end();
}

// Where LCDd passes over a bad value, so does this: clients such as lcdproc rely on it.
void set_screen_option(Screen& screen, std::string_view name, std::string_view value,
                       const CellGeometry& display) {
    if (name == "priority") {
        screen.priority = priority(value);
    } else if (name == "duration") {
        screen.duration = positive(value).value_or(screen.duration);
    } else if (name == "timeout" && positive(value)) {
        screen.timeout = positive(value);
    } else if (name == "heartbeat" && (value == "on" || value == "off" || value == "open")) {
        screen.heartbeat = value == "open" ? std::nullopt : std::optional{value == "on"};
    } else if (name == "backlight" && !screen.backlight.apply(value)) {
        throw CommandError{"no such backlight mode; use on, off, toggle, blink, flash or open"};
    } else if (name == "cursor") {
        screen.cursor = named<CursorShape>(cursors, value).value_or(screen.cursor);
    } else if (name == "cursor_x") {
        screen.cursor_x = position(value, screen.width > 0 ? screen.width : display.columns);
    } else if (name == "cursor_y") {
        screen.cursor_y = position(value, screen.height > 0 ? screen.height : display.rows);
    } else if (name == "wid") {
        screen.width = positive(value).value_or(screen.width);
    } else if (name == "hgt") {
        screen.height = positive(value).value_or(screen.height);
    }
}

}  // namespace lcdfb::lcdproc
