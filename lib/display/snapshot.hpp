#pragma once

#include <optional>
#include <string>
#include <vector>

#include "display/panel.hpp"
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

/// Reads the model where there is one; otherwise works the glass out from what the panel was sent.
Snapshot take_snapshot(const config::DisplayConfig& config, const Panel& panel, sim::Model* model);

}  // namespace lcdfb::display
