#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/layer_properties.hpp"
#include "display/deadline.hpp"
#include "display/settings_in_force.hpp"

namespace lcdfb::daemon {

/// All there is to a layer but its files. The records lie beside those, to outlast a restart with them.
struct LayerRecord {
    /// Empty for the bottom layer.
    std::string name;
    config::LayerProperties properties;
    /// A newer layer has a higher one.
    std::uint64_t serial = 0;
    /// What the configuration said of it, if it is from there.
    std::optional<config::LayerProperties> configured;
    /// 0 for none.
    display::OwnerId owner = 0;
    /// On the monotonic clock, which goes on while the daemon restarts.
    io::Time expires_at = display::never;
    /// When that was decided. A moment that is still to come shows that the machine has restarted.
    io::Time timed_at{};
};

/// `in_cells` tells a character display's layers from a graphic display's.
std::string to_text(const std::vector<LayerRecord>& records, bool in_cells);

/// Passes over what it doesn't understand, and over the other kind of display's.
std::vector<LayerRecord> parse_layer_records(const std::string& text, bool in_cells);

}  // namespace lcdfb::daemon
