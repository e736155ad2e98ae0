#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bus/character/expander.hpp"
#include "bus/character/link.hpp"
#include "io/hardware.hpp"

namespace lcdfb::bus {

/// An expander on a character module: where it is, and which of its bits carries each signal.
struct BackpackPins {
    ExpanderType expander = ExpanderType::pcf8574;
    std::string device;
    int address = 0;
    int rs = 0;
    std::vector<int> e;
    /// DB4 first.
    std::array<int, 4> data{};
    std::optional<int> rw;
    /// They are switched together; an RGB backlight has three.
    std::vector<int> backlight;
    std::optional<int> vlcd;
    /// The names of the switches to ground on the bits from 0.
    std::vector<std::string> buttons;
    /// The bits whose wiring inverts them.
    std::uint16_t inverted = 0;
};

/// `backpack` outlives the link.
std::unique_ptr<CharacterLink> open_backpack(io::Hardware& hardware, const BackpackPins& backpack);

}  // namespace lcdfb::bus
