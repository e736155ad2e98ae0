#pragma once

#include <memory>
#include <span>

#include "chip/page/commands.hpp"
#include "chip/page/planner.hpp"

namespace lcdfb::chip::page {

/// Estimates for a Raspberry Pi. They only steer the planner: a wrong one costs time, never the picture.
BusCosts bus_costs(const PageSpec& spec, io::GpioAccess access);

/// All the wires to a display's chips: the bus, RES, the switch of the LCD supply, and the clock.
class PageLink {
public:
    /// Claims them. `spec` and the environment's hardware outlive the link.
    PageLink(const PageSpec& spec, const Environment& environment);
    PageLink(const PageLink&) = delete;
    PageLink& operator=(const PageLink&) = delete;
    ~PageLink();

    void command(std::size_t chip, std::span<const std::uint8_t> bytes);
    void command(std::size_t chip, const Commands& commands) { command(chip, commands.bytes()); }
    /// To each chip in turn.
    void command_all(const Commands& commands);
    void write(std::size_t chip, std::span<const std::uint8_t> bytes);

    /// The following four are for PageSpec::reads only.
    std::uint8_t read_status(std::size_t chip) { return read_one(chip, bus::Register::command); }
    /// The status once the chip is not busy; or as it is after a millisecond, as with a stuck line.
    std::uint8_t wait_until_ready(std::size_t chip);
    std::uint8_t dummy_read(std::size_t chip) { return read_one(chip, bus::Register::data); }
    /// Reads the RAM from the chip's address on, after the dummy read.
    void read(std::size_t chip, std::span<std::uint8_t> bytes);

    /// Ends a driver's call: the bus is free for another display.
    void release() { bus_->release(); }

    /// Whether RES is wired, and to this display alone.
    bool owns_reset() const { return reset_ != 0 && !shared_reset_line_; }
    /// Resets the chips by RES, and returns whether it could. `with_supply` switches the LCD supply on
    /// meanwhile.
    bool pulse_reset(bool with_supply);
    /// The reset command, and the wait for it.
    void reset_by_command(std::size_t chip);

    void wait(io::Duration time) { clock_.wait(time); }

    bool has_supply() const { return supply_ != 0; }
    /// Switching on returns once the supply has settled.
    void switch_supply(bool on);

    std::uint64_t bytes() const { return bytes_ + bus_->framing_bytes(); }
    std::uint64_t transfers() const { return pins_.calls() + bus_->device_calls(); }

private:
    std::uint8_t read_one(std::size_t chip, bus::Register source);
    void sleep_after_others_reset(io::Time released);

    const PageSpec& spec_;
    io::Clock& clock_;
    /// Its number in io::Wiring::shared.
    std::optional<int> shared_reset_line_;
    SharedResets* shared_resets_;
    io::Pins pins_;
    io::Levels reset_;
    io::Levels supply_;
    std::unique_ptr<bus::Bus> bus_;
    /// The same bus, where it is a parallel one.
    bus::ParallelBus* parallel_ = nullptr;
    std::unique_ptr<io::Dimmer> display_clock_;
    std::uint64_t bytes_ = 0;
};

}  // namespace lcdfb::chip::page
