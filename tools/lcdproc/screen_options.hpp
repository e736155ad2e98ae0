#pragma once

#include <string_view>

#include "screen.hpp"

namespace lcdfb::lcdproc {

bool is_screen_option(std::string_view name);

/// Takes one option of `screen_set`. Throws CommandError.
void set_screen_option(Screen& screen, std::string_view name, std::string_view value,
                       const CellGeometry& display);

}  // namespace lcdfb::lcdproc
