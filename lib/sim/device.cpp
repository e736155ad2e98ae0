#include "sim/device.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "sim/circuit.hpp"

namespace lcdfb::sim {
namespace {

constexpr std::chrono::hours long_ago{-24};

}  // namespace

Device::Device(Board& board, std::string name)
    : board_{board}, circuit_{board.circuit()}, now_{&circuit_.now()}, name_{std::move(name)} {
    edge_times_.fill(long_ago);
}

Device::~Device() {
    const auto lock = board_.lock();
    for (const PinConnection& connection : connections_) {
        if (connection.wired) {
            circuit_.detach(connection.wire, *this);
        }
    }
}

Device::Pin Device::tie(bool high) {
    if (connections_.size() == edge_times_.size()) {
        throw std::length_error{name_ + " has more than 64 pins"};
    }
    const auto pin = static_cast<Pin>(connections_.size());
    connections_.emplace_back();
    levels_ |= high ? bit(pin) : 0;
    return pin;
}

Device::Pin Device::connect(Wire wire, bool inverted) {
    const auto lock = board_.lock();
    const Pin pin = tie(circuit_.level(wire) != inverted);
    connections_[pin] = {.wire = wire, .wired = true, .inverted = inverted};
    circuit_.attach(wire, *this, pin, inverted);
    return pin;
}

Device::Pin Device::connect(const io::Wiring& wiring, std::string_view role, std::size_t index,
                            bool unwired) {
    const std::size_t lines = wiring.count(role);
    if (index >= lines) {
        return tie(unwired);
    }
    const auto lock = board_.lock();
    const Wire wire = board_.wire(wiring.pins.find(role)->second[index]);
    circuit_.label(wire, lines == 1 ? std::string{role} : fmt::format("{}{}", role, index));
    return connect(wire, wiring.inverted.contains(role));
}

io::Duration Device::since_any_edge(io::Levels mask) const {
    io::Time latest = long_ago;
    for (; mask != 0; mask &= mask - 1) {
        latest = std::max(latest, edge_times_[std::countr_zero(mask)]);
    }
    return now() - latest;
}

bool Device::claiming() const {
    return circuit_.cause() == Circuit::Cause::claim;
}

void Device::drive(io::Levels mask, io::Levels levels) {
    circuit_.shuffled(mask, [&](Pin pin) {
        if (const PinConnection& connection = connections_[pin]; connection.wired) {
            circuit_.device_drive(connection.wire, *this, pin,
                                  ((levels & bit(pin)) != 0) != connection.inverted);
        }
    });
}

void Device::release(io::Levels mask) {
    circuit_.shuffled(mask, [&](Pin pin) {
        if (connections_[pin].wired) {
            circuit_.device_drive(connections_[pin].wire, *this, pin, std::nullopt);
        }
    });
}

void Device::release(io::Levels mask, std::string_view symbol, io::Duration delay) {
    release(mask);
    disabling_ = {.pins = mask, .symbol = symbol, .start = now(), .length = delay};
}

void Device::report(std::string_view symbol, std::string_view detail) {
    circuit_.report(name_, symbol, detail);
}

void Device::report_short(std::string_view symbol, io::Duration actual, io::Duration least) {
    report(symbol, fmt::format("{} ns, but at least {} ns are needed", actual.count(), least.count()));
}

}  // namespace lcdfb::sim
