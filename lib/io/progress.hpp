#pragma once

#include <atomic>

// Tells a thread that is slow from one that hangs, for systemd's watchdog.
namespace lcdfb::io {

class ThreadProgress {
public:
    /// From now on, the calling thread reports to this object, which must outlive it.
    void watch_this_thread();
    /// Whether the thread has moved since the last check, or is in an ExpectedWait. Any thread may ask.
    bool check();

private:
    friend void note_progress();
    friend class ExpectedWait;

    std::atomic<bool> moved_{true};
    std::atomic<int> waits_{0};
};

/// Says that the calling thread moves, such as when a call to a device has returned.
void note_progress();

/// While it lives, the calling thread waits on purpose: for work, for a deadline, or for a watched thread.
class ExpectedWait {
public:
    ExpectedWait();
    ExpectedWait(const ExpectedWait&) = delete;
    ExpectedWait& operator=(const ExpectedWait&) = delete;
    ~ExpectedWait();
};

}  // namespace lcdfb::io
