#pragma once

#include <memory>

#include "chip/driver.hpp"

namespace lcdfb::chip::scan {

/// The hardware's clock for a real-time thread, which has to choose for itself when it sleeps.
class ScanClock {
public:
    virtual ~ScanClock() = default;

    virtual io::Time now() = 0;
    /// Keeps the processor, and returns the time at which it stopped.
    virtual io::Time spin_until(io::Time deadline) = 0;
    /// Gives up the processor, and comes back late by however long the kernel takes.
    virtual void sleep(io::Duration delay) = 0;
};

std::unique_ptr<ScanClock> open_scan_clock(const Environment& environment);

}  // namespace lcdfb::chip::scan
