#include "files/writer_tracker.hpp"

#include <sys/inotify.h>

#include <algorithm>
#include <cstdlib>
#include <random>
#include <utility>

#include "files/read_lease.hpp"

namespace lcdfb::daemon {
namespace {

// It varies, so that a writer with a steady beat can't meet the lease again and again.
io::Duration quiet_time() {
    thread_local std::minstd_rand random;
    return std::chrono::milliseconds{150} + std::chrono::microseconds{random() % 100'000};
}

}  // namespace

void WriterTracker::handle_event(std::uint32_t events) {
    openers_ += (events & IN_OPEN) != 0 ? 1 : 0;
    openers_ = std::max(openers_ - ((events & IN_CLOSE) != 0 ? 1 : 0), 0);
    has_new_events_ = true;
}

void WriterTracker::forget() {
    has_new_events_ = false;
    check_at_ = {};
}

void WriterTracker::update(const io::Descriptor& file, io::Time now) {
    if (std::exchange(has_new_events_, false) && check_at_ != io::Time{}) {
        last_event_ = now;
        check_at_ = now + quiet_time();
    } else if (now >= check_at_) {
        set_from_lease(ReadLease{file}.granted());
        check_at_ = display::never;
    }
}

void WriterTracker::set_from_lease(bool granted) {
    openers_ = granted ? 0 : 1;
}

}  // namespace lcdfb::daemon
