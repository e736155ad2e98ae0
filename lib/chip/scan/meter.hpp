#pragma once

#include <array>
#include <cstdint>
#include <mutex>

#include "chip/driver.hpp"

namespace lcdfb::chip::scan {

/// Turns what the scan thread counts into Counters for other threads, without ever making it wait.
class ScanMeter {
public:
    /// The balance of FR is that of about so many seconds.
    static constexpr int balance_seconds = 10;

    /// Some frames that were played. Each cycle's sum of `fr_excess` is 0 in a perfect scan.
    struct PlayedFrames {
        int frames = 1;
        io::Duration time{};
        io::Duration fr_excess{};
        std::uint64_t late_rows = 0;
        std::uint64_t bytes = 0;
        std::uint64_t transfers = 0;
    };

    void add(const PlayedFrames& played);
    /// The frame rate and the balance are 0 until the scan starts again.
    void stop();
    Counters read() const;

private:
    /// The frames of about one second.
    struct Window {
        int frames = 0;
        io::Duration time{};
        io::Duration fr_excess{};
    };

    double fr_balance() const;

    Counters counted_{.scan = ScanCounters{}};
    /// The newest is first, and is still being filled.
    std::array<Window, balance_seconds + 1> windows_{};

    mutable std::mutex mutex_;
    Counters published_ = counted_;
};

}  // namespace lcdfb::chip::scan
