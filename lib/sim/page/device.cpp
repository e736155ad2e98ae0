#include "sim/page/device.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdfb::sim::page {
namespace {

constexpr int all_power_circuits = 7;

std::string chip_name(const PageModule& module, std::size_t chip) {
    return chip == 0 ? module.chip : fmt::format("{} #{}", module.chip, chip);
}

}  // namespace

PageChipDevice::PageChipDevice(Board& board, const PageModule& module, std::size_t chip)
    : Device{board, chip_name(module, chip)},
      module_{module},
      chip_{chip},
      datasheet_{page_datasheet(module.chip)},
      core_{module, module.seed + static_cast<std::uint32_t>(chip),
            [this](std::string_view symbol, std::string_view detail) { report(symbol, detail); }},
      // An NT7450B is on the 8080 bus while RES rests low, so there the pulse is high.
      reset_level_{datasheet_.reset_selects_bus && module.bus == PageInterface::i8080},
      reset_{connect_role("reset", !reset_level_)},
      vlcd_{connect_role("vlcd", true)},
      // A module without the pin has an RC circuit on it.
      was_reset_{module.wiring.count("reset") == 0 || held_in_reset()} {}

PageChipDevice::Pin PageChipDevice::connect_role(std::string_view role, bool unwired) {
    return connect(module_.wiring, role, module_.wiring.count(role) > 1 ? chip_ : 0, unwired);
}

void PageChipDevice::on_edge(Pin pin, bool high) {
    if (pin == reset_) {
        on_reset_edge();
    } else if (pin != vlcd_) {
        on_bus_edge(pin, high);
    }
}

void PageChipDevice::on_reset_edge() {
    history_.blinks += shows_ram() ? 1 : 0;
    core_.reset();
    was_reset_ = true;
    if (held_in_reset()) {
        on_reset();
        return;
    }
    reset_end_ = now();
    history_.power_control_after_reset.reset();
    if (!claiming()) {
        check(datasheet_.reset.pulse, since_edge(reset_));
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
    check(datasheet_.reset.recovery, since(reset_end_));
    return since(reset_end_) >= datasheet_.reset.recovery.least;
}

void PageChipDevice::take_byte(bool data, std::uint8_t byte) {
    if (!ready()) {
        return;
    }
    if (logging_) {
        log_.push_back({data, byte});
    }
    if (data) {
        ++history_.data_bytes;
        core_.write(byte);
    } else {
        ++history_.command_bytes;
        take_command(byte);
    }
}

void PageChipDevice::take_command(std::uint8_t byte) {
    const bool showed = shows_ram();
    const bool was_on = core_.registers().display_on;
    const bool was_awake = core_.power() == PagePower::awake;
    const std::uint64_t power_controls = core_.power_controls();

    core_.command(byte);

    history_.blinks += showed && !shows_ram() ? 1 : 0;
    if (core_.power_controls() != power_controls && reset_end_ != never &&
        !history_.power_control_after_reset) {
        history_.power_control_after_reset = since(reset_end_);
    }
    if (!was_on && core_.registers().display_on) {
        if (!history_.noise_at_display_on) {
            history_.noise_at_display_on = core_.noise();
        }
        if (module_.clock) {
            check(datasheet_.clock_pulse(module_.logic_volts), clock_pulse_width());
        }
    }
    if (was_awake && core_.power() != PagePower::awake && datasheet_.power_circuits &&
        module_.wiring.count("vlcd") != 0 && level(vlcd_)) {
        report("power save", "it began while the external LCD supply was on");
    }
}

std::uint8_t PageChipDevice::give_byte(bool data) {
    ++history_.reads;
    if (!data) {
        return core_.status(held_in_reset() || since(reset_end_) < datasheet_.reset.recovery.least);
    }
    return ready() ? core_.read() : 0;
}

io::Duration PageChipDevice::clock_pulse_width() const {
    const auto pwm =
        module_.clock ? board().dimmer(module_.clock->device, module_.clock->channel) : std::nullopt;
    return pwm ? pwm->period * std::min(pwm->percent, 100 - pwm->percent) / 100 : io::Duration{};
}

bool PageChipDevice::supplied() const {
    return !datasheet_.power_circuits || module_.external_supply || module_.wiring.count("vlcd") != 0 ||
           core_.registers().power_control == all_power_circuits;
}

bool PageChipDevice::displays() const {
    const PageRegisters& registers = core_.registers();
    const bool right_duty = !datasheet_.duty_command || registers.duty_32 == (module_.duty == 32);
    return registers.display_on && !registers.test_mode && right_duty;
}

bool PageChipDevice::shows_ram() const {
    return displays() && !core_.registers().all_on && (chip_ != 0 || supplied());
}

bool PageChipDevice::lights_glass() const {
    const bool clocked =
        !module_.clock || clock_pulse_width() >= datasheet_.clock_pulse(module_.logic_volts).least;
    const bool running = datasheet_.blanks_slaves ? displays() : core_.power() == PagePower::awake;
    return running && supplied() && level(vlcd_) && clocked;
}

PageHistory PageChipDevice::history() const {
    PageHistory history = history_;
    history.wake_unfinished = core_.wake_unfinished();
    return history;
}

std::vector<PageByte> PageChipDevice::take_log() {
    return std::exchange(log_, {});
}

}  // namespace lcdfb::sim::page
