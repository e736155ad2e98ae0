#include "sim/page/device.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdfb::sim::page {
namespace {

constexpr std::uint8_t busy_flag = 0x80;

std::string chip_name(const PageModule& module, std::size_t chip) {
    return chip == 0 ? module.chip : fmt::format("{} #{}", module.chip, chip);
}

std::unique_ptr<PageChipCore> make_core(const PageModule& module, ViolationReporter report) {
    switch (page_datasheet(module.chip).commands) {
        case CommandSet::oled:
            return make_oled_core(module, std::move(report));
        case CommandSet::ks0108:
            return make_ks0108_core(module, std::move(report));
        default:
            return make_lcd_core(module, std::move(report));
    }
}

}  // namespace

PageChipDevice::PageChipDevice(Board& board, const PageModule& module, std::size_t chip)
    : Device{board, chip_name(module, chip)},
      module_{module},
      chip_{chip},
      datasheet_{page_datasheet(module.chip)},
      core_{make_core(module,
                      [this](std::string_view symbol, std::string_view detail) { report(symbol, detail); })},
      reset_limits_{datasheet_.reset_limits(module.logic_volts)},
      // An NT7450B is on the 8080 bus while RES rests low, so there the pulse is high.
      reset_level_{datasheet_.reset_selects_bus && module.bus == PageInterface::i8080},
      reset_{connect_role("reset", !reset_level_)},
      vlcd_{connect_role("vlcd", true)},
      // A module without the pin has an RC circuit on it.
      was_reset_{module.wiring.count("reset") == 0 || held_in_reset()} {
    core_->power_on(module.seed + static_cast<std::uint32_t>(chip));
}

void PageChipDevice::power_cycle(std::uint32_t seed) {
    history_.blinks += shows_ram() ? 1 : 0;
    history_.noise_at_display_on.reset();
    core_->power_on(seed + static_cast<std::uint32_t>(chip_));
    core_->excuse_lost_state();
    pump_start_.reset();
    // The host may not know that a reset is due.
    was_reset_ = true;
    on_power_change();
}

void PageChipDevice::set_plugged(bool plugged) {
    if (std::exchange(plugged_, plugged) != plugged) {
        // The time gives other noise at each plugging.
        power_cycle(module_.seed + static_cast<std::uint32_t>(now().count()) + 1);
    }
}

PageChipDevice::Pin PageChipDevice::connect_role(std::string_view role, bool unwired) {
    return connect(module_.wiring, role, module_.wiring.count(role) > 1 ? chip_ : 0, unwired);
}

void PageChipDevice::on_edge(Pin pin, bool high) {
    if (!plugged_) {
        return;
    }
    if (pin == reset_) {
        on_reset_edge();
    } else if (pin != vlcd_) {
        on_bus_edge(pin, high);
    } else if (!high && !claiming()) {
        on_supply_off();
    }
}

void PageChipDevice::on_supply_off() {
    if (checks_oled_power() && core_->registers().display_on) {
        report("power order", "VCC went off before the display");
    }
}

void PageChipDevice::on_reset_edge() {
    history_.blinks += shows_ram() ? 1 : 0;
    core_->reset();
    was_reset_ = true;
    pump_start_.reset();
    if (held_in_reset()) {
        on_reset();
        return;
    }
    reset_end_ = now();
    history_.power_control_after_reset.reset();
    if (!claiming()) {
        check(reset_limits_.pulse, since_edge(reset_));
        require("power-on", since(io::Time{}), datasheet_.oled.supply_to_reset);
        ++history_.resets;
    }
}

bool PageChipDevice::ready() {
    if (held_in_reset()) {
        report("RES", datasheet_.reset_selects_bus ? "its level selects the other bus"
                                                   : "an access while the chip is held in reset");
        return false;
    }
    if (!std::exchange(was_reset_, true)) {
        report("RES", "an access before the first reset after power-on");
    }
    check(reset_limits_.recovery, since(reset_end_));
    require("busy", since(last_access_), busy_time());
    if (since(reset_end_) < reset_limits_.recovery.least || since(last_access_) < busy_time()) {
        return false;
    }
    last_access_ = now();
    return true;
}

io::Duration PageChipDevice::busy_time() const {
    return io::Duration{std::chrono::milliseconds{datasheet_.busy_clocks}} / module_.clock_khz;
}

void PageChipDevice::take_byte(bool data, std::uint8_t byte) {
    if (!plugged_ || !ready()) {
        return;
    }
    if (logging_) {
        log_.push_back({data, byte});
    }
    if (data) {
        ++history_.data_bytes;
        core_->write(byte);
    } else {
        ++history_.command_bytes;
        take_command(byte);
    }
}

void PageChipDevice::take_command(std::uint8_t byte) {
    const bool showed = shows_ram();
    const PageRegisters before = core_->registers();
    const bool was_awake = core_->power() == PagePower::awake;
    const bool checks_power = checks_oled_power();
    const std::uint64_t power_controls = core_->power_controls();

    core_->command(byte);

    history_.blinks += showed && !shows_ram() ? 1 : 0;
    if (core_->power_controls() != power_controls) {
        note_power_control(before.oled.pump_on);
    }
    if (!before.display_on && core_->registers().display_on) {
        note_display_on();
    }
    if (checks_power) {
        check_oled_power(before);
    }
    if (was_awake && core_->power() != PagePower::awake && datasheet_.power_circuits &&
        module_.wiring.count("vlcd") != 0 && level(vlcd_)) {
        report("power save", "it began while the external LCD supply was on");
    }
}

void PageChipDevice::note_power_control(bool pump_was_on) {
    if (reset_end_ != never && !history_.power_control_after_reset) {
        history_.power_control_after_reset = since(reset_end_);
    }
    if (!core_->registers().oled.pump_on) {
        pump_start_.reset();
    } else if (!pump_was_on || !pump_start_) {
        pump_start_ = now();
    }
}

void PageChipDevice::note_display_on() {
    if (!history_.noise_at_display_on) {
        history_.noise_at_display_on = core_->noise();
    }
    history_.pump_before_display_on.reset();
    if (pump_start_ && core_->registers().oled.pump_on) {
        history_.pump_before_display_on = since(*pump_start_);
    }
    if (module_.clock) {
        check(datasheet_.clock_pulse(module_.logic_volts), clock_pulse_width());
    }
}

bool PageChipDevice::checks_oled_power() const {
    return datasheet_.commands == CommandSet::oled && !core_->power_state_lost();
}

void PageChipDevice::check_oled_power(const PageRegisters& before) {
    const PageRegisters& after = core_->registers();
    if (!after.display_on) {
        return;
    }
    if (before.display_on) {
        if (before.oled.pump_on && !after.oled.pump_on) {
            report("power order", "the pump went off before the display");
        }
    } else if (!supplied() || !level(vlcd_)) {
        report("power order", "the display came on before its pump or VCC");
    } else if (after.oled.pump_on) {
        // An SH1106's pump also starts with a reset.
        require("power-on", since(pump_start_.value_or(reset_end_)), datasheet_.oled.pump_to_display);
    }
}

std::uint8_t PageChipDevice::give_byte(bool data) {
    ++history_.reads;
    if (!data) {
        const bool resetting = held_in_reset() || since(reset_end_) < reset_limits_.recovery.least;
        return core_->status(resetting) | (since(last_access_) < busy_time() ? busy_flag : 0);
    }
    return ready() ? core_->read() : 0;
}

io::Duration PageChipDevice::clock_pulse_width() const {
    const auto pwm =
        module_.clock ? board().dimmer(module_.clock->device, module_.clock->channel) : std::nullopt;
    return pwm ? pwm->period * std::min(pwm->percent, 100 - pwm->percent) / 100 : io::Duration{};
}

bool PageChipDevice::supplied() const {
    return core_->supplies_glass() || module_.external_supply || module_.wiring.count("vlcd") != 0;
}

bool PageChipDevice::displays() const {
    const PageRegisters& registers = core_->registers();
    const bool right_duty = !datasheet_.duty_command || registers.duty_32 == (module_.duty == 32);
    return registers.display_on && !registers.test_mode && right_duty;
}

bool PageChipDevice::shows_ram() const {
    return displays() && !core_->registers().all_on && (chip_ != 0 || supplied());
}

bool PageChipDevice::lights_glass() const {
    const bool clocked =
        !module_.clock || clock_pulse_width() >= datasheet_.clock_pulse(module_.logic_volts).least;
    const bool running = datasheet_.blanks_slaves ? displays() : core_->power() == PagePower::awake;
    return plugged_ && (running || datasheet_.segments_only) && supplied() && level(vlcd_) && clocked;
}

PageHistory PageChipDevice::history() const {
    PageHistory history = history_;
    history.wake_unfinished = core_->wake_unfinished();
    return history;
}

std::vector<PageByte> PageChipDevice::take_log() {
    return std::exchange(log_, {});
}

}  // namespace lcdfb::sim::page
