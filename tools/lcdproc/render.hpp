#pragma once

#include "draw/text/layout.hpp"
#include "screen.hpp"

namespace lcdfb::lcdproc {

/// The cells of a screen that has been showing for `age`.
draw::TextLines render(const Screen& screen, const CellGeometry& display, Ticks age);

}  // namespace lcdfb::lcdproc
