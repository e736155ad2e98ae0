#pragma once

#include <sys/types.h>

#include <optional>

#include "chip/scan/guard_protocol.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::chip::scan {

/// A running guard, as the daemon sees it.
class GuardProcess {
public:
    /// Returns once the guard holds the lines low. Throws io::DeviceError.
    explicit GuardProcess(const GuardOptions& options);
    GuardProcess(const GuardProcess&) = delete;
    GuardProcess& operator=(const GuardProcess&) = delete;
    ~GuardProcess() { end(); }

    int priority() const { return priority_; }
    /// Nothing where the guard has died, failed or hangs.
    std::optional<GuardReport> grant(const PowerLease& lease);
    /// Kills the guard and waits until its lines are free. They keep their levels.
    void end();

private:
    std::optional<GuardReport> receive(std::chrono::milliseconds timeout) const;

    io::Descriptor socket_;
    pid_t pid_ = 0;
    int priority_ = 0;
};

}  // namespace lcdfb::chip::scan
