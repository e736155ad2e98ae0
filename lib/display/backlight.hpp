#pragma once

#include <memory>
#include <optional>

#include "config/config.hpp"
#include "io/pins.hpp"

namespace lcdfb::display {

/// A display's backlight line and dimmer, where it has them. With both, the line enables the dimmed light.
class Backlight {
public:
    /// Starts at `percent`, so that a restart doesn't flash the light.
    Backlight(const config::DisplayConfig& config, io::Hardware& hardware, int percent);

    void set(int percent);

private:
    io::Pins line_;
    std::unique_ptr<io::Dimmer> dimmer_;
    bool inverted_ = false;
    std::optional<int> percent_;
};

}  // namespace lcdfb::display
