#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "io/error.hpp"
#include "sim/host/state.hpp"

namespace lcdfb::sim {
namespace {

constexpr std::size_t most_lines = std::numeric_limits<io::Levels>::digits;

bool high(io::Levels levels, unsigned line) {
    return ((levels >> line) & 1) != 0;
}

bool is_other_chip(const HostState& host, const std::string& label) {
    return std::ranges::find(host.options.other_chips, label) != host.options.other_chips.end();
}

class SimulatedGpioLines final : public io::GpioLines {
public:
    SimulatedGpioLines(HostState& host, RegisterBlock& registers, std::vector<Wire> wires, io::Levels levels)
        : host_{host},
          circuit_{host.circuit},
          registers_{registers},
          wires_{std::move(wires)},
          all_{wires_.size() == most_lines ? ~io::Levels{0} : (io::Levels{1} << wires_.size()) - 1} {
        begin_call();
        circuit_.set_cause(Circuit::Cause::claim);
        drive(levels);
        circuit_.set_cause(Circuit::Cause::host);
        for (const Wire wire : wires_) {
            host_.holders[wire] = "lcdfb";
        }
    }

    ~SimulatedGpioLines() override {
        const HostState::Lock lock{host_.mutex};
        for (const Wire wire : wires_) {
            host_.holders.erase(wire);
        }
    }

    void set(io::Levels levels) override {
        const HostState::Lock lock{host_.mutex};
        count_call();
        if (inputs_) {
            throw io::DeviceError{"can't set lines that are inputs; make them outputs first"};
        }
        // The registers may have moved these lines since the last call.
        io::Levels written = 0;
        for (std::size_t line = 0; line < wires_.size(); ++line) {
            written |= static_cast<io::Levels>(coming_level(registers_, wires_[line])) << line;
        }
        circuit_.shuffled((levels ^ written) & all_, [&](unsigned line) {
            if (!post_kernel_store(registers_, wires_[line], high(levels, line))) {
                circuit_.host_drive(wires_[line], high(levels, line));
            }
        });
    }

    io::Levels get() override {
        const HostState::Lock lock{host_.mutex};
        begin_call();
        io::Levels levels = 0;
        for (std::size_t line = 0; line < wires_.size(); ++line) {
            levels |= static_cast<io::Levels>(circuit_.host_read(wires_[line])) << line;
        }
        return levels;
    }

    void make_inputs() override {
        const HostState::Lock lock{host_.mutex};
        begin_call();
        inputs_ = true;
        circuit_.shuffled(all_, [&](unsigned line) { circuit_.host_release(wires_[line]); });
    }

    void make_outputs(io::Levels levels) override {
        const HostState::Lock lock{host_.mutex};
        begin_call();
        inputs_ = false;
        drive(levels);
    }

private:
    void count_call() {
        host_.call(Board::gpio_device);
        ++host_.traffic.gpio_calls;
        circuit_.run(host_.options.gpio_call);
    }

    // Every call but set() reads a register, and so waits for the stores before it.
    void begin_call() {
        flush(registers_);
        count_call();
    }

    void drive(io::Levels levels) {
        circuit_.shuffled(all_,
                          [&](unsigned line) { circuit_.host_drive(wires_[line], high(levels, line)); });
    }

    HostState& host_;
    Circuit& circuit_;
    RegisterBlock& registers_;
    std::vector<Wire> wires_;
    io::Levels all_;
    bool inputs_ = false;
};

class SimulatedGpioChip final : public io::GpioChip {
public:
    SimulatedGpioChip(HostState& host, RegisterBlock& registers, std::string label)
        : host_{host}, registers_{registers}, label_{std::move(label)} {}

    std::string label() const override { return label_; }
    std::string path() const override { return label_; }

    // Like a Compute Module, it brings every line out.
    io::LineInfo line(unsigned offset) const override {
        const HostState::Lock lock{host_.mutex};
        const auto held = host_.holders.find(line_at(offset));
        const bool used = held != host_.holders.end();
        return {.name = fmt::format("GPIO{}", offset), .used = used, .holder = used ? held->second : ""};
    }

    unsigned offset_of(const io::Line& line) const override {
        const HostState::Lock lock{host_.mutex};
        const auto* name = std::get_if<std::string>(&line);
        if (name != nullptr && (!is_header() || is_other_chip(host_, name->substr(0, name->rfind(':'))))) {
            throw io::DeviceError{fmt::format("{} has no line named \"{}\"; use an offset", label_, *name)};
        }
        return is_header() ? static_cast<unsigned>(host_.wire(line)) : std::get<unsigned>(line);
    }

    std::unique_ptr<io::GpioLines> request(std::span<const unsigned> offsets, io::Levels levels) override {
        const HostState::Lock lock{host_.mutex};
        if (offsets.empty() || offsets.size() > most_lines) {
            throw io::DeviceError{
                fmt::format("can't claim {} lines at once; claim 1 to {}", offsets.size(), most_lines)};
        }
        std::vector<Wire> wires;
        for (const unsigned offset : offsets) {
            const Wire wire = line_at(offset);
            const auto held = host_.holders.find(wire);
            if (held != host_.holders.end() || std::find(wires.begin(), wires.end(), wire) != wires.end()) {
                throw io::DeviceError{
                    fmt::format("line {} of {} is held by \"{}\"; stop that program or use another line",
                                offset, label(), held != host_.holders.end() ? held->second : "lcdfb")};
            }
            wires.push_back(wire);
        }
        return std::make_unique<SimulatedGpioLines>(host_, registers_, std::move(wires), levels);
    }

private:
    bool is_header() const { return label_ == host_.options.label; }

    Wire line_at(unsigned offset) const {
        if (!is_header()) {
            return host_.wire(fmt::format("{}:{}", label_, offset));
        }
        const bool named = std::any_of(host_.named_wires.begin(), host_.named_wires.end(),
                                       [&](const auto& entry) { return entry.second == Wire{offset}; });
        return named ? Wire{offset} : host_.wire(offset);
    }

    HostState& host_;
    RegisterBlock& registers_;
    std::string label_;
};

}  // namespace

std::unique_ptr<io::GpioChip> open_gpio(HostState& host, RegisterBlock& registers, const std::string& which) {
    host.open(Board::gpio_device);
    return std::make_unique<SimulatedGpioChip>(host, registers,
                                               is_other_chip(host, which) ? which : host.options.label);
}

}  // namespace lcdfb::sim
