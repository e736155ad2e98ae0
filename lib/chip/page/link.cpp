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
            .select_active_high = spec.facts().select_active_high,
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

std::optional<int> find_shared_reset(const io::Wiring& wiring) {
    const auto found =
        wiring.count("reset") > 0 ? wiring.shared.find(wiring.pins.at("reset").front()) : wiring.shared.end();
    return found != wiring.shared.end() ? std::optional{found->second} : std::nullopt;
}

std::vector<io::Pins::Role> roles(const PageSpec& spec, bool shared_reset) {
    auto result = is_parallel(spec)             ? bus::ParallelBus::roles(parallel_layout(spec))
                  : spec.bus == PageBus::spi    ? bus::SpiBus::roles()
                  : spec.bus == PageBus::serial ? bus::SerialBus::roles()
                                                : std::vector<io::Pins::Role>{};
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
        const bus::ParallelTiming timing = parallel_timing(spec);
        return {.byte = std::max({timing.cycle, timing.recovery, (spec.reads ? 3 : 2) * gpio_call}),
                .a0_change = gpio_call};
    }
    if (spec.bus == PageBus::serial) {
        return {.byte = 8 * std::max(serial_timing(spec).cycle, 2 * gpio_call), .a0_change = gpio_call};
    }
    if (spec.bus == PageBus::i2c) {
        // Nine clocks at 400 kHz. A message also has its start and stop, and the call to the kernel.
        constexpr io::Duration byte = 22500ns;
        return {.byte = byte, .call = bus::I2cBus::bytes_before_message * byte + 30us};
    }
    return {.byte = 8 * bit_time(spec), .a0_change = gpio_call, .call = 30us};
}

PageLink::PageLink(const PageSpec& spec, const Environment& environment)
    : spec_{spec},
      clock_{environment.hardware.clock()},
      shared_reset_line_{find_shared_reset(environment.wiring)},
      shared_resets_{environment.shared_resets},
      pins_{environment.hardware, environment.wiring, roles(spec, shared_reset_line_.has_value())},
      reset_{pins_.mask("reset")},
      supply_{pins_.mask("vlcd")} {
    if (is_parallel(spec)) {
        auto parallel =
            std::make_unique<bus::ParallelBus>(pins_, clock_, parallel_layout(spec), parallel_timing(spec));
        parallel_ = parallel.get();
        bus_ = std::move(parallel);
    } else if (spec.bus == PageBus::serial) {
        bus_ = std::make_unique<bus::SerialBus>(pins_, clock_, serial_timing(spec));
    } else if (spec.bus == PageBus::i2c) {
        bus_ = std::make_unique<bus::I2cBus>(environment.hardware, spec.i2c, spec.facts().ram_columns);
    } else {
        bus_ = std::make_unique<bus::SpiBus>(pins_, environment.hardware, spec.spi, serial_timing(spec));
    }
    if (spec.clock) {
        display_clock_ = environment.hardware.open_dimmer(*spec.clock);
        display_clock_->set_percent(50);
    }
    // A chip that takes longer than the datasheets' 5 ms to reset can't be under that rule.
    if (shared_resets_ != nullptr && shared_reset_line_ && spec.facts().power_circuits &&
        spec.facts().reset_time < 5ms) {
        shared_resets_->listen(this, *shared_reset_line_,
                               [this](io::Time time) { sleep_after_others_reset(time); });
    }
}

PageLink::~PageLink() {
    if (shared_resets_ != nullptr) {
        shared_resets_->forget(this);
    }
}

// Its own start may be long in coming, and power save must follow a reset within 5 ms if power control
// doesn't.
void PageLink::sleep_after_others_reset(io::Time released) {
    clock_.wait_until(released + spec_.facts().reset_time);
    try {
        command_all(Commands{spec_}.display(false).entire_display(true));
        release();
    } catch (const io::DeviceError&) {
        return;  // That start will meet the same failure, and report it for the right display.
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

    if (!shared_reset_line_) {
        // Claiming the line may have made an edge just now.
        clock_.wait(reset_edge_gap);
        pins_.set(reset_, ~resting);
    }
    if (with_supply) {
        switch_supply(true);
    }
    clock_.wait(spec_.facts().reset_pulse);
    const bool released = pins_.set(reset_, resting);
    const io::Time now = clock_.now();
    if (released && shared_reset_line_ && shared_resets_ != nullptr) {
        shared_resets_->announce(this, *shared_reset_line_, now);
    }
    clock_.wait_until(now + spec_.facts().reset_time);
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
