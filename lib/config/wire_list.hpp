#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/config.hpp"

// The wiring as users see it on their desk, for `lcdfbd --check` and the doctor. It claims no line, and asks
// the kernel only whether a GPIO chip is a Raspberry Pi's.
namespace lcdfb::config {

struct WiringRow {
    /// The module's pin, such as "A0".
    std::string signal;
    /// The board's, such as "GPIO24".
    std::string line;
    /// On a Raspberry Pi's 40-pin header.
    std::optional<int> header_pin;
    /// The key that decides it, such as "pins.a0".
    std::string key;

    /// Such as "GPIO24  header pin 18".
    std::string place() const;
    bool operator==(const WiringRow&) const = default;
};

std::vector<WiringRow> list_module_wires(const DisplayConfig& display);
/// Those, and the buttons'.
std::vector<WiringRow> list_wires(const DisplayConfig& display);

/// "CAUSE; CURE" for each pin of a display that is on a line of an SPI or I2C bus or of a PWM, its own or
/// another display's. The kernel may grant that line, which takes it from the bus.
std::vector<std::string> find_wiring_conflicts(const Config& config, const DisplayConfig& display);

}  // namespace lcdfb::config
