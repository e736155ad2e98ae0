#pragma once

#include <cstdint>
#include <memory>

#include "chip/scan/heartbeat.hpp"
#include "chip/scan/spec.hpp"
#include "io/pins.hpp"

namespace lcdfb::chip {

/// The steps between a panel that is safe and one that shows a picture.
enum class Stage : std::uint8_t {
    /// DISPOFF and VLCD are low.
    off,
    /// VLCD is on.
    powered,
    /// DISPOFF is high too, so the scan must not stop.
    lit,
};

/// DISPOFF and VLCD, which only ever move in the datasheet's order.
class PowerLines {
public:
    /// Claims them low, DISPOFF first.
    PowerLines(io::Hardware& hardware, io::Wiring wiring);
    PowerLines(const PowerLines&) = delete;
    PowerLines& operator=(const PowerLines&) = delete;
    /// Takes them low, since a released line keeps its level.
    ~PowerLines();

    void go(Stage stage);
    Stage stage() const { return stage_; }

private:
    void set(io::Pins& line, bool high);

    io::Clock& clock_;
    // Two claims, since the kernel may set the lines of one in any order.
    std::unique_ptr<io::Pins> dispoff_;
    std::unique_ptr<io::Pins> vlcd_;
    Stage stage_ = Stage::off;
};

/// Whoever holds DISPOFF and VLCD for the driver. They start low, and are low again when it is destroyed.
class PowerSwitch {
public:
    enum class Trouble {
        none,
        /// The panel was switched off because the scan or the daemon stood still. Stage::off clears this.
        stalled,
        /// The guard is gone, and the panel was switched off without it. A new switch is needed.
        guard_lost,
    };

    virtual ~PowerSwitch() = default;

    /// Returns once the lines are there, or are low because of some trouble().
    virtual void go(Stage stage) = 0;
    virtual Trouble trouble() const = 0;
    /// The real-time priority that the scan may take and still be below its guard's; 0 for none.
    virtual int scan_priority() const = 0;
};

/// Holds the lines in this process, which is enough for a simulated panel: that dies with it.
std::unique_ptr<PowerSwitch> open_plain_switch(const Environment& environment);

/// Starts a guard process that holds the lines, and keeps the panel on only while `heartbeat` goes on.
std::unique_ptr<PowerSwitch> open_guarded_switch(const ScanSpec& spec, const Environment& environment,
                                                 const Heartbeat& heartbeat);

}  // namespace lcdfb::chip
