#include "io/pi_header.hpp"

#include <fmt/core.h>
#include <strings.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "io/gpiomem.hpp"

namespace lcdfb::io {
namespace {

// By BCM number.
constexpr std::array<int, last_header_gpio + 1> header_pins{27, 28, 3,  5,  7,  29, 31, 26, 24, 21,
                                                            19, 23, 32, 33, 8,  10, 36, 11, 12, 35,
                                                            38, 40, 15, 16, 18, 22, 37, 13};

constexpr PwmPin all_pwm_pins[] = {{12, 0, 0, "alt0", 4}, {13, 1, 1, "alt0", 4}, {14, std::nullopt, 2},
                                   {15, std::nullopt, 3}, {18, 0, 2, "alt5", 2}, {19, 1, 3, "alt5", 2}};

}  // namespace

bool is_pi_header(std::string_view label) {
    return register_layout(label) != nullptr;
}

std::optional<unsigned> bcm_number(std::string_view name) {
    for (const std::string_view prefix : {"GPIO ", "GPIO", "BCM ", "BCM"}) {
        if (name.size() > prefix.size() && ::strncasecmp(name.data(), prefix.data(), prefix.size()) == 0) {
            unsigned number = 0;
            const char* end = name.data() + name.size();
            const auto parsed = std::from_chars(name.data() + prefix.size(), end, number);
            return parsed.ec == std::errc{} && parsed.ptr == end ? std::optional{number} : std::nullopt;
        }
    }
    return std::nullopt;
}

std::optional<int> header_pin(unsigned gpio) {
    return gpio < header_pins.size() ? std::optional{header_pins[gpio]} : std::nullopt;
}

std::string cure_for_number_off_header(unsigned number) {
    const auto* pin = std::ranges::find(header_pins, static_cast<int>(number));
    return pin != header_pins.end()
               ? fmt::format("if you meant header pin {}, write {}", number, pin - header_pins.begin())
               : fmt::format("give the pin's GPIO number, from 0 to {}", last_header_gpio);
}

std::span<const PwmPin> pwm_pins() {
    return all_pwm_pins;
}

const PwmPin* find_pwm_pin(unsigned gpio) {
    const auto* found = std::ranges::find(all_pwm_pins, gpio, &PwmPin::gpio);
    return found != std::end(all_pwm_pins) ? found : nullptr;
}

}  // namespace lcdfb::io
