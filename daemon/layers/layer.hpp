#pragma once

#include <memory>

#include "drawing/canvas.hpp"
#include "layers/area.hpp"
#include "layers/layer_record.hpp"

namespace lcdfb::daemon {

/// A rectangle of a display that a program draws on.
struct Layer {
    LayerRecord record;
    /// The layer as a display of its own.
    config::DisplayConfig config;
    std::unique_ptr<Canvas> canvas;
    /// The canvas's frame as the picture has it, and whether the picture has it at all.
    chip::Frame composed;
    bool in_picture = false;

    /// On the display.
    Area area() const {
        const config::LayerProperties& own = record.properties;
        return {own.x, own.y, own.x + own.width, own.y + own.height};
    }
};

}  // namespace lcdfb::daemon
