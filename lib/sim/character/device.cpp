#include "sim/character/device.hpp"

#include <utility>

namespace lcdfb::sim::character {

namespace {

// DB0 to DB7 are pins 0 to 7.
constexpr Device::Pin rs = 8;
constexpr Device::Pin rw = 9;
constexpr Device::Pin e = 10;
constexpr io::Levels whole_bus = 0xFF;
constexpr io::Levels upper_bus = 0xF0;

}  // namespace

CharacterChipDevice::CharacterChipDevice(Board& board, std::string name, const CharacterChipWires& pins,
                                         std::vector<int> wired, const CharacterModule& module,
                                         std::function<void()> after_pulse)
    : Device{board, std::move(name)},
      timing_{module.five_volts ? character_datasheet(module.chip).at_5_volts
                                : character_datasheet(module.chip).at_3_volts},
      core_{character_datasheet(module.chip), std::move(wired), module.oscillator_khz, timing_.power_on,
            [this](std::string_view symbol, std::string_view detail) { report(symbol, detail); }},
      after_pulse_{std::move(after_pulse)},
      wired_data_{pins.data.size() == 8 ? whole_bus : upper_bus} {
    // Open data pins read high, through the chip's pull-ups.
    for (std::size_t open = pins.data.size(); open < 8; ++open) {
        tie(true);
    }
    for (const PinWire& pin : pins.data) {
        connect(pin.wire, pin.inverted);
    }
    connect(pins.rs.wire, pins.rs.inverted);
    if (pins.rw) {
        connect(pins.rw->wire, pins.rw->inverted);
    } else {
        tie(false);
    }
    connect(pins.e.wire, pins.e.inverted);
}

void CharacterChipDevice::power_off() {
    powered_ = false;
    pulse_ = last_pulse_ = Pulse::none;
    release(wired_data_);
}

void CharacterChipDevice::power_on() {
    powered_ = true;
    core_.reset(now() + timing_.power_on);
}

void CharacterChipDevice::on_edge(Pin pin, bool high) {
    if (!powered_) {
        return;
    }
    if (pin == e && high) {
        begin_pulse();
    } else if (pin == e) {
        end_pulse();
    } else if (pin == rs || pin == rw) {
        check_address_hold();
    } else if (pulse_ == Pulse::none && last_pulse_ == Pulse::write && (bit(pin) & sampled_data_) != 0) {
        check("tH2", since_edge(e), timing_.data_hold);
    }
}

void CharacterChipDevice::on_sample(Pin /*pin*/) {
    check("tD", since_edge(e), timing_.output_delay);
}

void CharacterChipDevice::begin_pulse() {
    if (last_rise_) {
        check("tC", now() - *last_rise_, timing_.cycle);
    }
    last_rise_ = now();
    check("tW", since_edge(e), timing_.pulse_width);
    check(level(rw) ? "tSU" : "tSU1", since_any_edge(bit(rs) | bit(rw)), timing_.address_setup);
    pulse_ = level(rw) ? Pulse::read : Pulse::write;
    if (pulse_ == Pulse::read) {
        drive(data_in_use(), core_.begin_read(level(rs), now()));
    }
}

void CharacterChipDevice::end_pulse() {
    last_pulse_ = std::exchange(pulse_, Pulse::none);
    if (last_pulse_ == Pulse::none) {
        return;
    }
    check("tW", since_edge(e), timing_.pulse_width);
    if (last_pulse_ == Pulse::read) {
        release(wired_data_);
        core_.end_read(level(rs), now());
    } else {
        sampled_data_ = data_in_use();
        check("tSU2", since_any_edge(sampled_data_), timing_.data_setup);
        core_.write(level(rs), levels() & whole_bus, now());
    }
    after_pulse_();
}

void CharacterChipDevice::check_address_hold() {
    if (pulse_ != Pulse::none && !claiming()) {
        report(pulse_ == Pulse::read ? "tH" : "tH1", "RS or R/W changed while E was high");
    } else if (last_pulse_ != Pulse::none) {
        check(last_pulse_ == Pulse::read ? "tH" : "tH1", since_edge(e), timing_.address_hold);
    }
}

void CharacterChipDevice::check(std::string_view symbol, io::Duration actual, io::Duration least) {
    if (!claiming()) {
        require(symbol, actual, least);
    }
}

io::Levels CharacterChipDevice::data_in_use() const {
    return core_.registers().eight_bit ? wired_data_ : upper_bus;
}

}  // namespace lcdfb::sim::character
