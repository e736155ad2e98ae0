#include "chip/scan/meter.hpp"

#include <algorithm>

#include "chip/scan/timing.hpp"

namespace lcdfb::chip::scan {

void ScanMeter::add(const PlayedFrames& played) {
    ScanCounters scan = counted_.scan.value_or(ScanCounters{});
    counted_.bus_bytes += played.bytes;
    counted_.bus_transfers += played.transfers;
    scan.late_rows += played.late_rows;
    Window& newest = windows_.front();
    newest.frames += played.frames;
    newest.time += played.time;
    newest.fr_excess += played.fr_excess;

    // FR balances over pairs of frames.
    if (newest.frames % 2 == 0 && newest.time.count() > 0) {
        scan.fr_balance = fr_balance();
        const bool full = newest.time >= std::chrono::seconds{1};
        if (full || windows_[1].frames == 0) {
            scan.frame_hz = newest.frames * rate_of(newest.time);
        }
        if (full) {
            std::shift_right(windows_.begin(), windows_.end(), 1);
            newest = {};
        }
    }
    counted_.scan = scan;
    if (const std::unique_lock lock{mutex_, std::try_to_lock}) {
        published_ = counted_;
    }
}

double ScanMeter::fr_balance() const {
    Window all;
    for (const Window& window : windows_) {
        all.time += window.time;
        all.fr_excess += window.fr_excess;
    }
    return 1.0 * all.fr_excess / all.time;
}

void ScanMeter::stop() {
    windows_ = {};
    if (counted_.scan) {
        counted_.scan->frame_hz = 0;
        counted_.scan->fr_balance = 0;
    }
    const std::lock_guard lock{mutex_};
    published_ = counted_;
}

Counters ScanMeter::read() const {
    const std::lock_guard lock{mutex_};
    return published_;
}

}  // namespace lcdfb::chip::scan
