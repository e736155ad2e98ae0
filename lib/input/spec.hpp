#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/clock.hpp"
#include "io/gpio.hpp"

namespace lcdfb::input {

inline constexpr std::size_t longest_button_name = 64;

struct SwitchSpec {
    std::string name;
    io::Line line;
    bool active_high = false;

    bool operator==(const SwitchSpec&) const = default;
};

struct EncoderSpec {
    /// A and B.
    std::array<io::Line, 2> lines;
    int edges_per_detent = 4;
    /// Counterclockwise and clockwise.
    std::array<std::string, 2> names{"up", "down"};

    bool operator==(const EncoderSpec&) const = default;
};

/// The inputs that a display's configuration gives.
struct InputSpec {
    std::string gpiochip;
    std::vector<SwitchSpec> switches;
    std::optional<EncoderSpec> encoder;
    /// Of evdev, by name or path.
    std::vector<std::string> devices;
    io::Duration debounce = std::chrono::milliseconds{10};

    bool operator==(const InputSpec&) const = default;
};

}  // namespace lcdfb::input
