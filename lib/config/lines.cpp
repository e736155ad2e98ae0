#include "config/lines.hpp"

#include "config/spelling.hpp"
#include "io/error.hpp"
#include "io/linux/gpio_chip.hpp"
#include "io/pi_header.hpp"

namespace lcdfb::config {

bool is_raspberry_pi(const std::string& gpiochip) {
    return gpiochip.empty() || io::is_pi_header(gpiochip);
}

bool is_on_pi(const std::string& gpiochip) {
    try {
        return io::is_pi_header(io::find_gpio_device(gpiochip)->info().label);
    } catch (const io::DeviceError&) {
        return is_raspberry_pi(gpiochip);
    }
}

io::ChipAndLine canonical(const io::Line& line, const io::Wiring& wiring) {
    constexpr unsigned lines_on_a_pi = 64;
    io::ChipAndLine result = io::split_chip(line).value_or(io::ChipAndLine{wiring.gpiochip, line});
    if (is_raspberry_pi(result.chip)) {
        result.chip.clear();
        const auto* name = std::get_if<std::string>(&result.line);
        if (const auto number = name != nullptr ? io::bcm_number(*name) : std::nullopt;
            number && *number < lines_on_a_pi) {
            result.line = *number;
        }
    }
    return result;
}

std::optional<unsigned> pi_gpio(const io::Line& line, const io::Wiring& wiring) {
    io::ChipAndLine place = canonical(line, wiring);
    if (!place.chip.empty() && is_on_pi(place.chip)) {
        place = canonical(place.line, io::Wiring{});
    }
    const unsigned* offset = std::get_if<unsigned>(&place.line);
    return place.chip.empty() && offset != nullptr ? std::optional{*offset} : std::nullopt;
}

std::set<unsigned> pi_gpios(const io::Wiring& wiring) {
    std::set<unsigned> gpios;
    for (const auto& role : wiring.pins) {
        for (const io::Line& line : role.second) {
            if (const auto gpio = pi_gpio(line, wiring)) {
                gpios.insert(*gpio);
            }
        }
    }
    return gpios;
}

std::string describe(const io::Line& line) {
    const auto* name = std::get_if<std::string>(&line);
    return name != nullptr ? in_quotes(*name) : std::to_string(std::get<unsigned>(line));
}

}  // namespace lcdfb::config
