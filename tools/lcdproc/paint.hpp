#pragma once

#include "pixel/bitmap.hpp"
#include "screen_scheduler.hpp"

namespace lcdfb::lcdproc {

/// The cells that fit a graphic display, with the built-in font enlarged `scale` times.
CellGeometry graphic_geometry(int width, int height, int scale);

/// A view as such a display shows it.
pixel::Bitmap paint(const RenderedScreen& view, int width, int height, int scale);

}  // namespace lcdfb::lcdproc
