#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bus/character/link.hpp"
#include "io/hardware.hpp"

namespace lcdfb::bus {

/// A PCF8574 on a character module: where it is, and which of its bits P0 to P7 carries each signal.
struct BackpackPins {
    std::string device;
    int address = 0;
    int rs = 0;
    std::vector<int> e;
    /// DB4 first.
    std::array<int, 4> data{};
    std::optional<int> rw;
    std::optional<int> backlight;
    std::optional<int> vlcd;
    /// The bits whose wiring inverts them.
    std::uint8_t inverted = 0;
};

/// `backpack` outlives the link.
std::unique_ptr<CharacterLink> open_backpack(io::Hardware& hardware, const BackpackPins& backpack);

}  // namespace lcdfb::bus
