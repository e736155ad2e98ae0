#include "chip/page/link.hpp"

#include <algorithm>

namespace lcdfb::chip::page {
namespace {

using namespace std::chrono_literals;

// The least time between two edges of RES.
constexpr io::Duration reset_edge_gap = 5us;

bool is_parallel(const PageSpec& spec) {
    return spec.bus == PageBus::intel8080 || spec.bus == PageBus::motorola6800;
}

bus::ParallelLayout parallel_layout(const PageSpec& spec) {
    using Protocol = bus::ParallelLayout::Protocol;
    return {.protocol = spec.bus == PageBus::intel8080 ? Protocol::intel8080 : Protocol::motorola6800,
            .reads = spec.reads};
}

bus::ParallelTiming parallel_timing(const PageSpec& spec) {
    const PageFacts& chip = spec.facts();
    const ParallelTimings timings =
        spec.five_volts ? chip.parallel_at_5_volts.value_or(chip.parallel) : chip.parallel;
    return spec.bus == PageBus::intel8080 ? timings.intel8080 : timings.motorola6800;
}

io::Duration bit_time(const PageSpec& spec) {
    return io::Duration{1s} / spec.spi.hz;
}

bus::SerialTiming serial_timing(const PageSpec& spec) {
    bus::SerialTiming timing = spec.facts().serial.value_or(bus::SerialTiming{});
    if (bit_time(spec) > timing.cycle) {
        // A slower clock is for long wires, so both its halves grow.
        timing.cycle = bit_time(spec);
        timing.clock_high = std::max(timing.clock_high, timing.cycle / 2);
        timing.clock_low = std::max(timing.clock_low, timing.cycle / 2);
    }
    return timing;
}

bool shares_reset(const io::Wiring& wiring) {
    return wiring.count("reset") > 0 && wiring.shared.contains(wiring.pins.at("reset").front());
}

std::vector<io::Pins::Role> roles(const PageSpec& spec, bool shared_reset) {
    auto result = is_parallel(spec)          ? bus::ParallelBus::roles(parallel_layout(spec))
                  : spec.bus == PageBus::spi ? bus::SpiBus::roles()
                                             : bus::SerialBus::roles();
    // A pulse on a shared RES would blank the other display. So the first to claim it starts the only pulse.
    result.push_back({.name = "reset", .idle_high = spec.reset_rests_high() != shared_reset});
    result.push_back({.name = "vlcd"});
    return result;
}

}  // namespace

BusCosts bus_costs(const PageSpec& spec, io::GpioAccess access) {
    const io::Duration gpio_call =
        access == io::GpioAccess::gpiomem ? io::Duration{100ns} : io::Duration{2us};
    if (is_parallel(spec)) {
        // Data lines that can be read are claimed apart from the strobe, which makes a third call.
        return {.byte = std::max(parallel_timing(spec).cycle, (spec.reads ? 3 : 2) * gpio_call),
                .a0_change = gpio_call};
    }
    if (spec.bus == PageBus::serial) {
        return {.byte = 8 * std::max(serial_timing(spec).cycle, 2 * gpio_call), .a0_change = gpio_call};
    }
    return {.byte = 8 * bit_time(spec), .a0_change = gpio_call, .call = 30us};
}

PageLink::PageLink(const PageSpec& spec, const Environment& environment)
    : spec_{spec},
      clock_{environment.hardware.clock()},
      shares_reset_{shares_reset(environment.wiring)},
      pins_{environment.hardware, environment.wiring, roles(spec, shares_reset_)},
      reset_{pins_.mask("reset")},
      supply_{pins_.mask("vlcd")} {
    if (is_parallel(spec)) {
        auto parallel =
            std::make_unique<bus::ParallelBus>(pins_, clock_, parallel_layout(spec), parallel_timing(spec));
        parallel_ = parallel.get();
        bus_ = std::move(parallel);
    } else if (spec.bus == PageBus::serial) {
        bus_ = std::make_unique<bus::SerialBus>(pins_, clock_, serial_timing(spec));
    } else {
        bus_ = std::make_unique<bus::SpiBus>(pins_, environment.hardware, spec.spi, serial_timing(spec));
    }
    if (spec.clock) {
        display_clock_ = environment.hardware.open_dimmer(*spec.clock);
        display_clock_->set_percent(50);
    }
}

void PageLink::command(std::size_t chip, std::span<const std::uint8_t> bytes) {
    if (!bytes.empty()) {
        bus_->write(chip, bus::Register::command, bytes);
        bytes_ += bytes.size();
    }
}

void PageLink::command_all(const Commands& commands) {
    for (std::size_t chip = 0; chip < spec_.chips.size(); ++chip) {
        command(chip, commands);
    }
}

void PageLink::write(std::size_t chip, std::span<const std::uint8_t> bytes) {
    bus_->write(chip, bus::Register::data, bytes);
    bytes_ += bytes.size();
}

std::uint8_t PageLink::read_one(std::size_t chip, bus::Register source) {
    std::uint8_t value = 0;
    parallel_->read(chip, source, {&value, 1});
    ++bytes_;
    return value;
}

std::uint8_t PageLink::wait_until_ready(std::size_t chip) {
    std::uint8_t value = read_status(chip);
    for (int polls = 0; polls < 10 && (value & (status::busy | status::resetting)) != 0; ++polls) {
        clock_.wait(spec_.facts().reset_time);
        value = read_status(chip);
    }
    return value;
}

void PageLink::read(std::size_t chip, std::span<std::uint8_t> bytes) {
    dummy_read(chip);
    parallel_->read(chip, bus::Register::data, bytes);
    bytes_ += bytes.size();
}

bool PageLink::pulse_reset(bool with_supply) {
    if (reset_ == 0) {
        return false;
    }
    const io::Levels resting = spec_.reset_rests_high() ? reset_ : 0;

    if (!shares_reset_) {
        // Claiming the line may have made an edge just now.
        clock_.wait(reset_edge_gap);
        pins_.set(reset_, ~resting);
    }
    if (with_supply) {
        switch_supply(true);
    }
    clock_.wait(spec_.facts().reset_pulse);
    const bool released = pins_.set(reset_, resting);
    clock_.wait(spec_.facts().reset_time);
    return released;
}

void PageLink::reset_by_command(std::size_t chip) {
    command(chip, Commands{spec_}.nop().reset());
    clock_.wait(spec_.facts().reset_time);
}

void PageLink::switch_supply(bool on) {
    if (pins_.set(supply_, on ? supply_ : 0) && on) {
        clock_.wait(spec_.vlcd_settle);
    }
}

}  // namespace lcdfb::chip::page
