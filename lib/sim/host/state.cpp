#include "sim/host/state.hpp"

#include <fmt/core.h>

#include <charconv>

#include "io/error.hpp"

namespace lcdfb::sim {
namespace {

std::optional<unsigned> offset_in_name(std::string_view name) {
    const std::string_view prefix = name.starts_with("BCM") ? "BCM" : "GPIO";
    if (!name.starts_with(prefix)) {
        return std::nullopt;
    }
    unsigned offset = 0;
    const char* end = name.data() + name.size();
    const auto parsed = std::from_chars(name.data() + prefix.size(), end, offset);
    return parsed.ec == std::errc{} && parsed.ptr == end ? std::optional{offset} : std::nullopt;
}

Wire named_wire(HostState& host, const std::string& name, bool pull) {
    const auto found = host.named_wires.find(name);
    if (found != host.named_wires.end()) {
        return found->second;
    }
    return host.named_wires[name] = host.circuit.add_wire(name, pull);
}

[[noreturn]] void throw_missing(std::string_view device) {
    throw io::DeviceError{fmt::format("{} is missing from the simulated board; clear its fault", device)};
}

}  // namespace

HostState::HostState(BoardOptions board_options) : options{std::move(board_options)}, circuit{options.seed} {}

Wire HostState::wire(const io::Line& line) {
    const auto* name = std::get_if<std::string>(&line);
    const std::optional<unsigned> offset = name != nullptr ? offset_in_name(*name) : std::get<unsigned>(line);
    if (!offset) {
        return named_wire(*this, *name, false);
    }
    if (*offset >= Circuit::numbered_lines) {
        throw io::DeviceError{fmt::format("{} has no line {}; use an offset from 0 to {}", options.label,
                                          *offset, Circuit::numbered_lines - 1)};
    }
    return Wire{*offset};
}

SpiWires HostState::spi_wires(const std::string& path) {
    const std::string device = path.substr(path.rfind('/') + 1);
    const std::size_t dot = device.rfind('.');
    const std::string bus = device.substr(0, dot);
    const std::string select = dot == std::string::npos ? "" : device.substr(dot + 1);
    return {.clock = named_wire(*this, bus + "_sclk", false),
            .data = named_wire(*this, bus + "_mosi", false),
            .select = named_wire(*this, bus + "_cs" + select, true)};
}

bool HostState::carries_dpi(unsigned gpio) const {
    constexpr unsigned first_gpio = 4;
    return gpio >= first_gpio && gpio <= options.dpi.last_gpio &&
           circuit.output(Wire{gpio}) != Circuit::Output::gpio;
}

void HostState::open(const std::string& device) const {
    const auto found = failures.find(device);
    if (found != failures.end() && found->second.fault == DeviceFault::missing &&
        found->second.calls_left == 0) {
        throw_missing(device);
    }
}

void HostState::call(std::string_view device) {
    const auto found = failures.find(device);
    if (found == failures.end()) {
        return;
    }
    PendingFault& failure = found->second;
    if (failure.calls_left != 0) {
        --failure.calls_left;
        return;
    }
    if (failure.fault == DeviceFault::missing) {
        throw_missing(device);
    }
    throw io::DeviceError{fmt::format("{} fails on the simulated board; clear its fault", device)};
}

}  // namespace lcdfb::sim
