#include "config/boot_levels.hpp"

#include <fmt/core.h>

#include "config/lines.hpp"
#include "io/pi_header.hpp"

namespace lcdfb::config {
namespace {

constexpr unsigned console_tx = 14;
constexpr unsigned console_rx = 15;

std::string_view lines_at(bool high) {
    return high ? "GPIO0-8 or add a pull-up" : "GPIO9-13 or GPIO16-27";
}

void warn_about_pull(const DisplayKeys& keys, std::string_view role, bool high_at_chip,
                     std::string_view consequence) {
    const io::Wiring& wiring = keys.wiring;
    if (keys.simulated || wiring.count(role) == 0) {
        return;
    }
    const bool wants_high = high_at_chip != wiring.inverted.contains(role);
    for (const io::Line& line : wiring.pins.find(role)->second) {
        const auto gpio = pi_gpio(line, wiring);
        if (gpio && *gpio <= io::last_header_gpio && (*gpio <= io::last_gpio_pulled_high) != wants_high) {
            keys.section.inline_table("pins").warn(
                role,
                fmt::format("a Raspberry Pi pulls GPIO{} (pins.{}) {} from power-on, so {}; move it to {}",
                            *gpio, role, wants_high ? "low" : "high", consequence, lines_at(wants_high)));
        }
    }
}

}  // namespace

void warn_unless_low_from_boot(const DisplayKeys& keys, std::string_view role, std::string_view consequence) {
    const io::Wiring& wiring = keys.wiring;
    Section pins = keys.section.inline_table("pins");
    const unsigned gpio =
        pins.has(role) ? pi_gpio(wiring.pins.find(role)->second.front(), wiring).value_or(0) : 0;
    if (gpio != console_tx && gpio != console_rx) {
        warn_about_pull(keys, role, false, consequence);
        return;
    }
    pins.warn_of_hazard(
        role, fmt::format("a Raspberry Pi's serial console drives GPIO{} (pins.{}) from power-on, whatever "
                          "resistor you fit, so {}; move it to {}",
                          gpio, role, consequence, lines_at(wiring.inverted.contains(role))));
}

void warn_unless_high_from_boot(const DisplayKeys& keys, std::string_view role,
                                std::string_view consequence) {
    warn_about_pull(keys, role, true, consequence);
}

}  // namespace lcdfb::config
