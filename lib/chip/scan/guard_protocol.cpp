#include "chip/scan/guard_protocol.hpp"

#include <charconv>

namespace lcdfb::chip::scan {
namespace {

// lcdfb-guard --guard PRIORITY GPIOCHIP, and then for each line: ROLE direct|inverted offset|name LINE
constexpr std::size_t fixed_arguments = 4;
constexpr std::size_t arguments_per_line = 4;

std::optional<unsigned> number(const std::string& text) {
    unsigned value = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    return result.ec == std::errc{} && result.ptr == end ? std::optional{value} : std::nullopt;
}

}  // namespace

std::vector<std::string> guard_arguments(const GuardOptions& options) {
    const io::Wiring& wiring = options.wiring;
    // Under a name of its own, killing the daemon by name spares it.
    std::vector<std::string> argv{"lcdfb-guard", "--guard", std::to_string(options.priority),
                                  wiring.gpiochip};
    for (const char* role : {"dispoff", "vlcd"}) {
        if (wiring.count(role) > 0) {
            const io::Line& line = wiring.pins.at(role).front();
            const unsigned* offset = std::get_if<unsigned>(&line);
            argv.insert(argv.end(),
                        {role, wiring.inverted.contains(role) ? "inverted" : "direct",
                         offset != nullptr ? "offset" : "name",
                         offset != nullptr ? std::to_string(*offset) : std::get<std::string>(line)});
        }
    }
    return argv;
}

std::optional<GuardOptions> parse_guard_arguments(const std::vector<std::string>& arguments) {
    if (arguments.size() <= fixed_arguments ||
        (arguments.size() - fixed_arguments) % arguments_per_line != 0) {
        return std::nullopt;
    }
    const auto priority = number(arguments[2]);
    if (!priority) {
        return std::nullopt;
    }
    GuardOptions options{.wiring = {.gpiochip = arguments[3]}, .priority = static_cast<int>(*priority)};
    for (std::size_t index = fixed_arguments; index < arguments.size(); index += arguments_per_line) {
        const std::string& role = arguments[index];
        if (arguments[index + 1] == "inverted") {
            options.wiring.inverted.insert(role);
        }
        if (arguments[index + 2] == "name") {
            options.wiring.pins[role] = {arguments[index + 3]};
        } else if (const auto offset = number(arguments[index + 3])) {
            options.wiring.pins[role] = {*offset};
        } else {
            return std::nullopt;
        }
    }
    return options;
}

}  // namespace lcdfb::chip::scan
