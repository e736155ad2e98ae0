#pragma once

#include <cstdint>
#include <mutex>

#include "chip/driver.hpp"

namespace lcdfb::chip::scan {

/// Turns what the scan thread counts into Counters for other threads, without ever making it wait.
class ScanMeter {
public:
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
    /// The frame rate is 0 until the scan starts again.
    void stop();
    Counters read() const;

private:
    Counters counted_{.scan = ScanCounters{}};
    /// The frames that the rate is being measured over.
    int frames_ = 0;
    io::Duration window_{};
    bool has_full_window_ = false;
    io::Duration time_{};
    io::Duration fr_excess_{};

    mutable std::mutex mutex_;
    Counters published_ = counted_;
};

}  // namespace lcdfb::chip::scan
