#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "chip/scan/power.hpp"
#include "io/wiring.hpp"

// What the daemon and its guard say to each other, on a packet socket that is the guard's standard input.
// Both are the same program, so the messages are plain structures.
//
// The guard alone holds DISPOFF and VLCD, so nothing else can raise them. It keeps them up only on
// a lease, which the daemon renews while the scan moves. A lease names its end, so a late one is worth
// nothing.
namespace lcdfb::chip::scan {

using LeaseClock = std::chrono::steady_clock;

/// From the last heartbeat until the glass goes dark; the rest of 100 ms is for the guard to be scheduled.
constexpr std::chrono::milliseconds lease_length{60};
constexpr std::chrono::milliseconds renewal_interval{15};

struct PowerLease {
    /// A PowerState, in a width that leaves no padding.
    std::int64_t state = 0;
    LeaseClock::time_point end;
};

/// The guard sends one when it has claimed the lines or failed, and one for each lease.
struct GuardReport {
    /// A lease ran out, and none for PowerState::off has come since.
    std::int32_t tripped = 0;
    /// Its real-time priority, 0 for none.
    std::int32_t priority = 0;
    /// Why it is about to exit; empty where it isn't.
    std::array<char, 400> error{};
};

/// What a guard is started with.
struct GuardOptions {
    /// Only `dispoff` and `vlcd` count.
    io::Wiring wiring;
    int priority = 0;
};

/// The guard's whole command line.
std::vector<std::string> guard_arguments(const GuardOptions& options);
/// Nothing where guard_arguments() did not make them.
std::optional<GuardOptions> parse_guard_arguments(const std::vector<std::string>& arguments);

}  // namespace lcdfb::chip::scan
