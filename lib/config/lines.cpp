#include "config/lines.hpp"

#include "config/spelling.hpp"
#include "io/gpiomem.hpp"

namespace lcdfb::config {

bool is_raspberry_pi(const io::Wiring& wiring) {
    return wiring.gpiochip.empty() || io::register_layout(wiring.gpiochip) != nullptr;
}

io::Line canonical(const io::Line& line, const io::Wiring& wiring) {
    constexpr std::string_view prefix = "gpio";
    constexpr long long lines_on_a_pi = 64;
    const auto* name = std::get_if<std::string>(&line);
    if (name != nullptr && is_raspberry_pi(wiring) && normalized(*name).starts_with(prefix)) {
        const auto number = parse_integer(name->substr(prefix.size()));
        if (number && *number >= 0 && *number < lines_on_a_pi) {
            return static_cast<unsigned>(*number);
        }
    }
    return line;
}

std::string describe(const io::Line& line) {
    const auto* name = std::get_if<std::string>(&line);
    return name != nullptr ? in_quotes(*name) : std::to_string(std::get<unsigned>(line));
}

}  // namespace lcdfb::config
