#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/config.hpp"

namespace lcdfb::lcdctl {

enum class Verdict { ok, warning, problem };

struct Finding {
    Verdict verdict;
    /// Where something is wrong, "CAUSE; CURE".
    std::string text;
};

/// What the kernel says of a display's devices and lines. `daemon_runs` excuses the lines that it holds.
std::vector<Finding> check_devices(const config::DisplayConfig& display, bool daemon_runs);

struct WiringRow {
    /// The module's pin, such as "A0".
    std::string signal;
    /// The board's, such as "GPIO24".
    std::string line;
    /// On a Raspberry Pi's 40-pin header.
    std::optional<int> header_pin;

    bool operator==(const WiringRow&) const = default;
};

/// The wires between the board and the module. `on_pi` adds the header's pins.
std::vector<WiringRow> list_wires(const config::DisplayConfig& display, bool on_pi);

/// Finds a pin on a line of the SPI or I2C bus. The kernel may grant it, which takes it from the bus.
std::vector<Finding> check_wires(const std::vector<WiringRow>& wires);

/// Whether the display hangs on a Raspberry Pi, as far as the kernel or else the configuration tells.
bool is_on_pi(const config::DisplayConfig& display);

}  // namespace lcdfb::lcdctl
