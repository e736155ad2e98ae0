#pragma once

#include <memory>
#include <optional>
#include <string>

#include "config/config.hpp"
#include "io/pins.hpp"

namespace lcdfb::display {

/// A display's backlight line and dimmer, where it has them. With both, the line enables the dimmed light.
/// A picture is of use without its light, so a device that is missing or fails is only a warning.
class Backlight {
public:
    /// Both outlive it.
    Backlight(const config::DisplayConfig& config, io::Hardware& hardware)
        : config_{config}, hardware_{hardware} {}

    /// Opens the devices if need be, already at `percent`, so that a restart doesn't flash the light.
    void set(int percent);
    /// Whether the last set() has failed, so that it should be repeated.
    bool failing() const { return !error_.empty(); }
    /// Releases the devices. The light stays as it is.
    void close();

private:
    void set_dimmer(int percent);
    void set_line(int percent);

    const config::DisplayConfig& config_;
    io::Hardware& hardware_;
    std::unique_ptr<io::Pins> line_;
    std::unique_ptr<io::Dimmer> dimmer_;
    std::optional<int> percent_;
    std::string error_;
};

}  // namespace lcdfb::display
