#pragma once

#include <cstdint>
#include <memory>

#include "chip/scan/heartbeat.hpp"
#include "chip/scan/spec.hpp"
#include "io/pins.hpp"

namespace lcdfb::chip::scan {

/// The steps between a module that is safe and one that shows a picture.
enum class PowerState : std::uint8_t {
    /// DISPOFF and VLCD are low.
    off,
    /// VLCD is on.
    powered,
    /// DISPOFF is high too, so the scan must not stop.
    lit,
};

/// Whoever holds DISPOFF and VLCD for the driver. They start low, and are low again when it is destroyed.
class PowerSwitch {
public:
    enum class GuardStatus {
        ok,
        /// The glass was switched off because the scan or the daemon stood still. PowerState::off clears
        /// this.
        stalled,
        /// The guard is gone and its lines can't be claimed, so the scan must go on. That is tried again and
        /// again, until it ends in `guard_lost`.
        still_lit,
        /// The guard is gone, and the glass is off. A new switch is needed.
        guard_lost,
    };

    virtual ~PowerSwitch() = default;

    /// Returns once the lines are there, or are not for the reason that status() gives.
    virtual void set_state(PowerState state) = 0;
    virtual GuardStatus status() const = 0;
    /// With GuardStatus::still_lit: why the lines can't be claimed.
    virtual std::string claim_error() const { return {}; }
    /// The real-time priority that the scan may take and still be below its guard's; 0 for none.
    virtual int scan_priority() const = 0;
};

/// DISPOFF and VLCD, which only ever move in the datasheet's order.
/// They are held in this process, which suits the guard, and a simulated module.
class PowerLines final : public PowerSwitch {
public:
    /// Claims them low, DISPOFF first.
    PowerLines(io::Hardware& hardware, const io::Wiring& wiring);
    PowerLines(const PowerLines&) = delete;
    PowerLines& operator=(const PowerLines&) = delete;
    /// Takes them low, since a released line keeps its level.
    ~PowerLines() override;

    void set_state(PowerState state) override;
    GuardStatus status() const override { return GuardStatus::ok; }
    int scan_priority() const override { return 0; }

    PowerState state() const { return state_; }

private:
    void set(io::Pins& line, bool high);

    io::Clock& clock_;
    // Two claims, since the kernel may set the lines of one in any order.
    std::unique_ptr<io::Pins> dispoff_;
    std::unique_ptr<io::Pins> vlcd_;
    PowerState state_ = PowerState::off;
};

/// Claims `dispoff` or `vlcd` low, and holds it until the result is destroyed. Throws io::DeviceError.
std::unique_ptr<io::Pins> claim_low(io::Hardware& hardware, io::Wiring wiring, const char* role);

/// Starts a guard process that holds the lines, and keeps the glass on only while `heartbeat` goes on.
std::unique_ptr<PowerSwitch> open_guarded_switch(const ScanSpec& spec, const Environment& environment,
                                                 const Heartbeat& heartbeat);

}  // namespace lcdfb::chip::scan
