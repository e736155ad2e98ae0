#include "chip/scan/meter.hpp"

#include "chip/scan/timing.hpp"

namespace lcdfb::chip {

void Meter::add(const Stretch& stretch) {
    ScanCounters scan = counted_.scan.value_or(ScanCounters{});
    counted_.bus_bytes += stretch.bytes;
    counted_.bus_transfers += stretch.transfers;
    scan.late_rows += stretch.late_rows;
    frames_ += stretch.frames;
    window_ += stretch.time;
    time_ += stretch.time;
    fr_excess_ += stretch.fr_excess;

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

void Meter::stop() {
    frames_ = 0;
    window_ = {};
    has_full_window_ = false;
    if (counted_.scan) {
        counted_.scan->frame_hz = 0;
    }
    const std::lock_guard lock{mutex_};
    published_ = counted_;
}

Counters Meter::read() const {
    const std::lock_guard lock{mutex_};
    return published_;
}

}  // namespace lcdfb::chip
