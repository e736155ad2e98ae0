#pragma once

#include <string>
#include <vector>

#include "screen.hpp"

namespace lcdfb::lcdproc {

using Rows = std::vector<std::u32string>;

/// The cells of a screen that has been showing for `age`.
Rows render(const Screen& screen, const CellGeometry& display, Ticks age);

}  // namespace lcdfb::lcdproc
