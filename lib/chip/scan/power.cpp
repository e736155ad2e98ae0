#include "chip/scan/power.hpp"

#include "chip/scan/guard.hpp"
#include "chip/scan/timing.hpp"
#include "io/error.hpp"

namespace lcdfb::chip::scan {

std::unique_ptr<io::Pins> claim_low(io::Hardware& hardware, io::Wiring wiring, const char* role) {
    wiring.access = io::GpioAccess::gpiod;
    auto line = std::make_unique<io::Pins>(hardware, wiring, std::vector<io::Pins::Role>{{role}});
    hardware.clock().wait(dispoff_pulse);
    return line;
}

PowerLines::PowerLines(io::Hardware& hardware, const io::Wiring& wiring) : clock_{hardware.clock()} {
    try {
        dispoff_ = claim_low(hardware, wiring, "dispoff");
    } catch (const io::DeviceError&) {
        // Out of order is better than leaving the supply on.
        claim_low(hardware, wiring, "vlcd");
        throw;
    }
    vlcd_ = claim_low(hardware, wiring, "vlcd");
}

PowerLines::~PowerLines() {
    for (io::Pins* line : {dispoff_.get(), vlcd_.get()}) {
        try {
            set(*line, false);
        } catch (const io::DeviceError&) {
            continue;  // The other line may still work, and either one saves the glass.
        }
    }
}

void PowerLines::set_state(PowerState state) {
    if (state != PowerState::lit) {
        set(*dispoff_, false);
    }
    set(*vlcd_, state != PowerState::off);
    set(*dispoff_, state == PowerState::lit);
    state_ = state;
}

void PowerLines::set(io::Pins& line, bool high) {
    if (line.set(1, high ? 1 : 0)) {
        clock_.wait(dispoff_pulse);
    }
}

void switch_off(const ScanSpec& /*spec*/, const Environment& environment) {
    // A process that is being killed keeps its lines for a moment.
    constexpr int attempts = 50;
    for (int attempt = 1;; ++attempt) {
        try {
            const PowerLines claimed_low{environment.hardware, environment.wiring};
            return;
        } catch (const io::DeviceError&) {
            if (attempt == attempts) {
                throw;
            }
            environment.hardware.clock().wait(std::chrono::milliseconds{5});
        }
    }
}

}  // namespace lcdfb::chip::scan
