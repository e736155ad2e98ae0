#pragma once

#include <span>
#include <string>
#include <string_view>

#include "screen.hpp"

namespace lcdfb::lcdproc {

/// Throws CommandError for a name that is none of the eight.
WidgetType widget_type(std::string_view name);

/// The widget as the arguments of `widget_set` make it. Throws CommandError.
Widget with_arguments(Widget widget, std::span<const std::string> arguments);

}  // namespace lcdfb::lcdproc
