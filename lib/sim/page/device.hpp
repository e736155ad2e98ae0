#pragma once

#include <memory>
#include <random>
#include <vector>

#include "sim/device.hpp"
#include "sim/page/core.hpp"

namespace lcdfb::sim::page {

/// A page chip on the board: the pins that every bus has, and the record of what happened. A subclass
/// turns one bus's edges into bytes.
class PageChipDevice : public Device {
public:
    PageChipCore& core() { return *core_; }
    PageHistory history() const;
    /// Whether the glass has its voltages and its clock from this chip, as the master.
    bool lights_glass() const;
    /// Whether the chip drives its SEG outputs.
    bool displays() const;

    void power_cycle(std::uint32_t seed);
    void set_plugged(bool plugged);

    void start_log() { logging_ = true; }
    std::vector<PageByte> take_log();

    /// Leaves the bus interface in the middle of a byte, where it can be.
    virtual void scramble_bits(std::mt19937& /*random*/) {}

protected:
    /// `module` outlives the device, and `chip` is its place on it.
    PageChipDevice(Board& board, const PageModule& module, std::size_t chip);

    /// Connects this chip's line of a role, or the one that all chips share.
    Pin connect_role(std::string_view role, bool unwired);
    const PageDatasheet& datasheet() const { return datasheet_; }
    void check(const TimingLimit& limit, io::Duration actual) { require(limit.symbol, actual, limit.least); }
    io::Duration since(io::Time time) const { return now() - time; }

    void take_byte(bool data, std::uint8_t byte);
    std::uint8_t give_byte(bool data);
    bool plugged() const { return plugged_; }
    bool held_in_reset() const { return level(reset_) == reset_level_; }

    /// Before the board's clock began.
    static constexpr io::Time never = std::chrono::hours{-1};

private:
    void on_edge(Pin pin, bool high) final;
    virtual void on_bus_edge(Pin pin, bool high) = 0;
    /// RES has become active.
    virtual void on_reset() {}
    /// The power has gone or come back.
    virtual void on_power_change() { on_reset(); }

    void on_reset_edge();
    /// Whether the chip takes an access now. Reports why not.
    bool ready();
    io::Duration busy_time() const;
    void take_command(std::uint8_t byte);
    void note_power_control(bool pump_was_on);
    void note_display_on();
    /// `before` is the registers before the last command.
    void check_oled_power(const PageRegisters& before);
    /// Whether this is an OLED whose host knows if the display and the pump are on.
    bool checks_oled_power() const;
    void on_supply_off();
    bool shows_ram() const;
    bool supplied() const;
    /// The shorter of the high and the low time on CL; zero while it stands still.
    io::Duration clock_pulse_width() const;

    const PageModule& module_;
    std::size_t chip_;
    const PageDatasheet& datasheet_;
    std::unique_ptr<PageChipCore> core_;
    ResetLimits reset_limits_;
    bool reset_level_;
    Pin reset_;
    Pin vlcd_;
    bool was_reset_;
    io::Time reset_end_ = never;
    io::Time last_access_ = never;
    std::optional<io::Time> pump_start_;
    bool plugged_ = true;
    PageHistory history_;
    bool logging_ = false;
    std::vector<PageByte> log_;
};

std::unique_ptr<PageChipDevice> make_serial_device(Board& board, const PageModule& module, std::size_t chip);
std::unique_ptr<PageChipDevice> make_i2c_device(Board& board, const PageModule& module, std::size_t chip);
std::unique_ptr<PageChipDevice> make_parallel_device(Board& board, const PageModule& module,
                                                     std::size_t chip);

}  // namespace lcdfb::sim::page
