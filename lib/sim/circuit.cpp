#include "sim/circuit.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdfb::sim {
namespace {

constexpr unsigned last_line_with_pull_up = 8;

}  // namespace

Circuit::Circuit(std::uint32_t seed) : random_{seed}, nets_(numbered_lines) {
    for (unsigned offset = 0; offset < numbered_lines; ++offset) {
        nets_[offset].peer = Wire{offset};
        nets_[offset].level = nets_[offset].pull = offset <= last_line_with_pull_up;
    }
}

void Circuit::run_until(io::Time deadline) {
    while (!sources_.empty()) {
        TimedSource* first =
            *std::min_element(sources_.begin(), sources_.end(),
                              [](TimedSource* a, TimedSource* b) { return a->next() < b->next(); });
        const io::Time due = first->next();
        if (due > deadline) {
            break;
        }
        now_ = std::max(now_, due);
        first->step();
    }
    now_ = std::max(now_, deadline);
}

Wire Circuit::add_wire(std::string name, bool pull) {
    const Wire wire{static_cast<unsigned>(nets_.size())};
    nets_.push_back({.level = pull, .pull = pull, .peer = wire, .name = std::move(name)});
    return wire;
}

void Circuit::label(Wire wire, std::string role) {
    if (net(wire).role.empty()) {
        net(wire).role = std::move(role);
    }
}

std::string Circuit::name(Wire wire) const {
    const Net& named = net(wire);
    const std::string line =
        named.name.empty() ? fmt::format("GPIO{}", static_cast<unsigned>(wire)) : named.name;
    return named.role.empty() ? line : line + '_' + named.role;
}

int Circuit::random_bit(io::Levels mask) {
    random_ = random_ * 1664525 + 1013904223;
    for (unsigned skipped = ((random_ >> 16) * std::popcount(mask)) >> 16; skipped != 0; --skipped) {
        mask &= mask - 1;
    }
    return std::countr_zero(mask);
}

void Circuit::host_drive(Wire wire, bool high, Output output) {
    Net& end = net(wire);
    const bool turned = end.output == Output::none;
    end.output = output;
    end.host_level = high;
    if (turned) {
        check_contention(end.peer);
        for (const AttachedPin& attached : net(end.peer).attached_pins) {
            if (const Device::OutputDisable& disabling = attached.device->disabling_;
                (disabling.pins & Device::bit(attached.pin)) != 0) {
                attached.device->require(disabling.symbol, now_ - disabling.start, disabling.length);
            }
        }
    }
    propagate(net(end.peer));
}

void Circuit::host_release(Wire wire) {
    net(wire).output = Output::none;
    propagate(net(net(wire).peer));
}

bool Circuit::host_read(Wire wire) {
    const Net& read = net(net(wire).peer);
    for (const AttachedPin& attached : read.attached_pins) {
        if (attached.drive) {
            attached.device->on_sample(attached.pin);
        }
    }
    return read.level;
}

bool Circuit::resolve(const Net& net) const {
    if (net.stuck) {
        return *net.stuck;
    }
    const Net& host = this->net(net.peer);
    if (host.output != Output::none) {
        return host.host_level;
    }
    if (net.drivers != 0) {
        return std::none_of(net.attached_pins.begin(), net.attached_pins.end(),
                            [](const AttachedPin& attached) { return attached.drive == false; });
    }
    return net.pull;
}

void Circuit::propagate(Net& net) {
    const bool level = resolve(net) != net.flipped;
    if (level == net.level) {
        return;
    }
    net.level = level;
    if (net.signal && trace_) {
        trace_->change(*net.signal, level, now_);
    }
    for (const AttachedPin& attached : net.attached_pins) {
        // An earlier chip may have answered on this very wire.
        const bool high = net.level != attached.inverted;
        Device& device = *attached.device;
        if (device.level(attached.pin) != high) {
            device.levels_ ^= Device::bit(attached.pin);
            device.on_edge(attached.pin, high);
            device.edge_times_[attached.pin] = now_;
        }
    }
}

void Circuit::check_contention(Wire wire) {
    const Net& checked = net(wire);
    const AttachedPin* first = nullptr;
    for (const AttachedPin& attached : checked.attached_pins) {
        if (!attached.drive) {
            continue;
        }
        if (net(checked.peer).output != Output::none) {
            report(attached.device->name_, "contention", fmt::format("the host drives {} too", name(wire)));
        } else if (first != nullptr && first->drive != attached.drive) {
            report(attached.device->name_, "contention",
                   fmt::format("{} drives {} too", first->device->name_, name(wire)));
        }
        first = &attached;
    }
}

bool Circuit::takes_spi_bytes(const SpiWires& wires) const {
    const auto plain = [&](Wire wire) {
        const Net& checked = net(wire);
        return !checked.stuck && checked.peer == wire &&
               std::all_of(checked.attached_pins.begin(), checked.attached_pins.end(),
                           [](const AttachedPin& attached) {
                               return !attached.inverted && attached.device->takes_spi_bytes();
                           });
    };
    return !trace_ && plain(wires.clock) && plain(wires.data);
}

void Circuit::send_spi_bytes(const SpiWires& wires, std::span<const std::uint8_t> bytes,
                             io::Duration length) {
    run(length);
    for (const AttachedPin& attached : net(wires.clock).attached_pins) {
        attached.device->on_spi_bytes(bytes);
    }
}

void Circuit::attach(Wire wire, Device& device, Device::Pin pin, bool inverted) {
    net(wire).attached_pins.push_back({.device = &device, .pin = pin, .inverted = inverted});
}

void Circuit::detach(Wire wire, const Device& device) {
    Net& left = net(wire);
    std::erase_if(left.attached_pins,
                  [&](const AttachedPin& attached) { return attached.device == &device; });
    left.drivers = std::count_if(left.attached_pins.begin(), left.attached_pins.end(),
                                 [](const AttachedPin& attached) { return attached.drive.has_value(); });
}

void Circuit::device_drive(Wire wire, const Device& device, Device::Pin pin, std::optional<bool> high) {
    Net& driven = net(wire);
    for (AttachedPin& attached : driven.attached_pins) {
        if (attached.device == &device && attached.pin == pin && attached.drive != high) {
            driven.drivers +=
                static_cast<int>(high.has_value()) - static_cast<int>(attached.drive.has_value());
            attached.drive = high;
            if (high) {
                check_contention(wire);
            }
            propagate(driven);
        }
    }
}

void Circuit::stick(Wire wire, std::optional<bool> level) {
    net(wire).stuck = level;
    cause_ = Cause::noise;
    propagate(net(wire));
    cause_ = Cause::host;
}

void Circuit::swap(Wire first, Wire second) {
    const Wire first_end = net(first).peer;
    const Wire second_end = net(second).peer;
    net(first_end).peer = first_end;
    net(second_end).peer = second_end;
    const bool undone = first_end == second;
    net(first).peer = undone ? first : second;
    net(second).peer = undone ? second : first;
    cause_ = Cause::noise;
    for (const Wire wire : {first, second, first_end, second_end}) {
        propagate(net(wire));
    }
    cause_ = Cause::host;
}

void Circuit::glitch(std::span<const Wire> wires) {
    const auto flip = [&](Wire wire) {
        net(wire).flipped = !net(wire).flipped;
        propagate(net(wire));
    };
    // Quiet time on both sides keeps the host's own edges from being measured against the noise.
    constexpr std::chrono::microseconds quiet{10};
    run(quiet);
    cause_ = Cause::noise;
    std::for_each(wires.begin(), wires.end(), flip);
    std::for_each(wires.rbegin(), wires.rend(), flip);
    cause_ = Cause::host;
    run(quiet);
}

void Circuit::report(std::string_view device, std::string_view symbol, std::string_view detail) {
    if (cause_ == Cause::noise) {
        return;
    }
    ++violation_count_;
    if (violations_.size() < Board::kept_violations) {
        violations_.push_back({std::string{symbol}, std::string{device}, std::string{detail}, now_});
    }
}

void Circuit::clear_violations() {
    violations_.clear();
    violation_count_ = 0;
}

void Circuit::trace(std::ostream* out) {
    if (trace_) {
        trace_->finish(now_);
        trace_.reset();
    }
    std::vector<VcdWriter::Signal> signals;
    for (unsigned number = 0; number < nets_.size(); ++number) {
        Net& traced = nets_[number];
        traced.signal.reset();
        if (out != nullptr && !traced.attached_pins.empty()) {
            traced.signal = signals.size();
            signals.push_back({name(Wire{number}), traced.level});
        }
    }
    if (out != nullptr) {
        trace_.emplace(*out, signals, now_);
    }
}

}  // namespace lcdfb::sim
