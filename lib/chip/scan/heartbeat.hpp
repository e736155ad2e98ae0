#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>

#include "io/clock.hpp"

namespace lcdfb::chip::scan {

/// How the scan shows that it moves. One thread beats, and any other may ask.
class Heartbeat {
public:
    /// The scan is known to move until `time`, on the hardware's clock.
    void beat(io::Time time) { until_ms_.store(wrapped(time), std::memory_order_relaxed); }

    /// How long the scan has been silent; negative while its last beat still holds.
    io::Duration time_since_beat(io::Time now) const {
        const std::uint32_t until = until_ms_.load(std::memory_order_relaxed);
        return std::chrono::milliseconds{static_cast<std::int32_t>(wrapped(now) - until)};
    }

private:
    // 32 bits need no lock on any processor; differences stay right as they wrap.
    static std::uint32_t wrapped(io::Time time) {
        return static_cast<std::uint32_t>(
            std::chrono::duration_cast<std::chrono::milliseconds>(time).count());
    }

    std::atomic<std::uint32_t> until_ms_{0};
};

}  // namespace lcdfb::chip::scan
