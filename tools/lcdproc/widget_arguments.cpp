#include "widget_arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "symbols.hpp"
#include "words.hpp"

namespace lcdfb::lcdproc {
namespace {

struct WidgetSyntax {
    std::string_view name;
    std::string_view arguments;
};

/// In the order of WidgetType.
constexpr std::array<WidgetSyntax, 8> syntaxes{{{"string", "X Y TEXT"},
                                                {"title", "TEXT"},
                                                {"hbar", "X Y PIXELS"},
                                                {"vbar", "X Y PIXELS"},
                                                {"icon", "X Y NAME"},
                                                {"scroller", "LEFT TOP RIGHT BOTTOM h|v|m SPEED TEXT"},
                                                {"frame", "LEFT TOP RIGHT BOTTOM WIDTH HEIGHT h|v SPEED"},
                                                {"num", "X DIGIT"}}};

int count(std::string_view word) {
    const std::optional<int> number = leading_number(word);
    if (!number || word.starts_with('-')) {
        throw CommandError{"a coordinate, size or digit is no number from 0 up"};
    }
    return *number;
}

ScrollDirection direction(std::string_view word, bool marquee_allowed) {
    if (word.starts_with('h') || word.starts_with('v')) {
        return word.starts_with('h') ? ScrollDirection::horizontal : ScrollDirection::vertical;
    }
    if (marquee_allowed && word.starts_with('m')) {
        return ScrollDirection::marquee;
    }
    throw CommandError{marquee_allowed ? "no such direction; use h, v or m"
                                       : "no such direction; use h or v"};
}

char32_t icon(std::string_view name) {
    if (const std::optional<char32_t> character = find_icon(name)) {
        return *character;
    }
    throw CommandError{"no such icon; use one like PLAY, ARROW_UP or CHECKBOX_ON"};
}

}  // namespace

WidgetType widget_type(std::string_view name) {
    const auto* found = std::find_if(syntaxes.begin(), syntaxes.end(),
                                     [&](const WidgetSyntax& known) { return known.name == name; });
    if (found == syntaxes.end()) {
        throw CommandError{
            "no such widget type; use string, title, hbar, vbar, icon, scroller, frame or num"};
    }
    return static_cast<WidgetType>(found - syntaxes.begin());
}

Widget with_arguments(Widget widget, std::span<const std::string> arguments) {
    const WidgetSyntax& syntax = syntaxes.at(static_cast<std::size_t>(widget.type));
    if (std::ssize(arguments) != 1 + std::count(syntax.arguments.begin(), syntax.arguments.end(), ' ')) {
        throw CommandError{
            fmt::format("{} takes {}; put a text with blanks in braces", syntax.name, syntax.arguments)};
    }
    const bool has_top = widget.type != WidgetType::title && widget.type != WidgetType::num;
    widget.left = widget.type == WidgetType::title ? 1 : count(arguments[0]);
    widget.top = has_top ? count(arguments[1]) : 1;
    switch (widget.type) {
        case WidgetType::string:
        case WidgetType::title:
            widget.text = cells_of(arguments.back());
            break;
        case WidgetType::hbar:
        case WidgetType::vbar:
            widget.value = leading_number(arguments[2]).value_or(0);
            break;
        case WidgetType::icon:
            widget.text = icon(arguments[2]);
            break;
        case WidgetType::scroller:
            widget.right = count(arguments[2]);
            widget.bottom = count(arguments[3]);
            widget.direction = direction(arguments[4], true);
            widget.speed = leading_number(arguments[5]).value_or(0);
            widget.text = cells_of(arguments[6]);
            break;
        case WidgetType::frame:
            widget.right = count(arguments[2]);
            widget.bottom = count(arguments[3]);
            widget.width = count(arguments[4]);
            widget.height = count(arguments[5]);
            widget.direction = direction(arguments[6], false);
            widget.speed = leading_number(arguments[7]).value_or(0);
            break;
        case WidgetType::num:
            widget.value = count(arguments[1]);
            break;
    }
    return widget;
}

}  // namespace lcdfb::lcdproc
