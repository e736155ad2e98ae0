#include <fmt/core.h>

#include <algorithm>

#include "chip/scan/link.hpp"
#include "io/error.hpp"
#include "io/line_finder.hpp"

namespace lcdfb::chip::scan {
namespace {

std::vector<io::Pins::Role> scan_roles() {
    return {{"data"}, {"data_lower"}, {"xck"}, {"lp"}, {"flm"}, {"fr"}};
}

class GpiodScanLink final : public ScanLink {
public:
    GpiodScanLink(io::Pins& pins, io::Clock& clock, const ScanTiming& timing)
        : pins_{pins},
          clock_{clock},
          high_{std::max(timing.clock_pulse, timing.data_setup)},
          low_{std::max(timing.clock_period - high_, timing.latch_step)},
          latch_step_{timing.latch_step},
          data_{pins.mask("data") | pins.mask("data_lower")},
          xck_{pins.mask("xck")},
          lp_{pins.mask("lp")},
          flm_{pins.mask("flm")},
          fr_{pins.mask("fr")} {}

    void shift(std::span<const DataWord> words) override {
        for (const DataWord word : words) {
            step(data_ | xck_ | flm_, word | xck_, high_);
            step(xck_, 0, low_);
        }
    }

    void latch(Waveform::Latch latch) override {
        step(lp_ | flm_, lp_ | (latch.flm ? flm_ : 0), latch_step_);
        step(lp_ | fr_, latch.fr ? fr_ : 0, latch_step_);
    }

    void idle() override { pins_.set(data_ | xck_ | lp_ | flm_ | fr_, 0); }
    std::uint64_t transfers() const override { return pins_.calls(); }

private:
    void step(io::Levels mask, io::Levels levels, io::Duration hold) {
        pins_.set(mask, levels);
        clock_.wait(hold);
    }

    io::Pins& pins_;
    io::Clock& clock_;
    io::Duration high_;
    io::Duration low_;
    io::Duration latch_step_;
    io::Levels data_;
    io::Levels xck_;
    io::Levels lp_;
    io::Levels flm_;
    io::Levels fr_;
};

}  // namespace

std::string scan_chip_label(const Environment& environment) {
    const io::Wiring& wiring = environment.wiring;
    io::LineFinder finder{environment.hardware, wiring.gpiochip};
    const io::GpioChip* chip = finder.find("xck", wiring.pins.at("xck").front()).chip;
    for (const io::Pins::Role& role : scan_roles()) {
        for (std::size_t index = 0; index < wiring.count(role.name); ++index) {
            if (const io::GpioChip* other = finder.find(role.name, wiring.pins.at(role.name)[index]).chip;
                other != chip) {
                throw io::DeviceError{fmt::format(
                    "pins.{} is on {} and pins.xck on {}, but a scan needs one chip; only dispoff, vlcd and "
                    "backlight may be on another",
                    role.name, other->label(), chip->label())};
            }
        }
    }
    return chip->label();
}

std::unique_ptr<io::Pins> claim_scan_lines(const Environment& environment) {
    io::Wiring wiring = environment.wiring;
    wiring.access = io::GpioAccess::gpiod;
    return std::make_unique<io::Pins>(environment.hardware, wiring, scan_roles());
}

std::unique_ptr<ScanLink> open_gpiod_link(io::Pins& pins, io::Clock& clock, const ScanTiming& timing) {
    return std::make_unique<GpiodScanLink>(pins, clock, timing);
}

}  // namespace lcdfb::chip::scan
