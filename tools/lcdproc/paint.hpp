#pragma once

#include "cell_layout.hpp"
#include "pixel/bitmap.hpp"
#include "screen_scheduler.hpp"

namespace lcdfb::lcdproc {

/// A view as a graphic display of so many pixels shows it.
pixel::Bitmap paint(const RenderedScreen& view, draw::Size pixels, const CellLayout& layout);

}  // namespace lcdfb::lcdproc
