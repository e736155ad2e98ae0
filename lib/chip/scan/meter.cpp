#include "chip/scan/meter.hpp"

#include "chip/scan/timing.hpp"

namespace lcdfb::chip::scan {

void ScanMeter::add(const PlayedFrames& played) {
    ScanCounters scan = counted_.scan.value_or(ScanCounters{});
    counted_.bus_bytes += played.bytes;
    counted_.bus_transfers += played.transfers;
    scan.late_rows += played.late_rows;
    frames_ += played.frames;
    window_ += played.time;
    time_ += played.time;
    fr_excess_ += played.fr_excess;

    // FR balances over pairs of frames.
    if (frames_ % 2 == 0 && window_.count() > 0) {
        scan.fr_balance = static_cast<double>(fr_excess_.count()) / static_cast<double>(time_.count());
        const bool full = window_ >= std::chrono::seconds{1};
        if (full || !has_full_window_) {
            scan.frame_hz = frames_ * rate_of(window_);
        }
        if (full) {
            has_full_window_ = true;
            frames_ = 0;
            window_ = {};
        }
    }
    counted_.scan = scan;
    if (const std::unique_lock lock{mutex_, std::try_to_lock}) {
        published_ = counted_;
    }
}

void ScanMeter::stop() {
    frames_ = 0;
    window_ = {};
    has_full_window_ = false;
    if (counted_.scan) {
        counted_.scan->frame_hz = 0;
    }
    const std::lock_guard lock{mutex_};
    published_ = counted_;
}

Counters ScanMeter::read() const {
    const std::lock_guard lock{mutex_};
    return published_;
}

}  // namespace lcdfb::chip::scan
