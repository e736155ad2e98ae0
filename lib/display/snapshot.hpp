#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "sim/model.hpp"

namespace lcdfb::display {

/// The glass, turned as the framebuffer is.
struct Snapshot {
    pixel::Bitmap picture;
    /// With more than two grey levels.
    std::optional<pixel::Graymap> gray;
    /// The rows of a character display.
    std::vector<std::u32string> lines;
};

/// What a driver was last given, and the cells that it made of it.
struct SentToChips {
    const chip::Frame& frame;
    const chip::Settings& settings;
    std::vector<pixel::Cell> cells;
};

/// Reads the model where there is one; otherwise works the glass out from what was sent.
Snapshot take_snapshot(const config::DisplayConfig& config, const SentToChips& sent, sim::Model* model);

}  // namespace lcdfb::display
