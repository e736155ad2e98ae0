#pragma once

#include <cstdint>

#include "display/deadline.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::daemon {

/// Knows whether a file may have a writer. Only a lease tells for certain, but while the daemon holds one, an
/// open with O_NONBLOCK fails. So it counts inotify's opens and closes, of which equal ones can be merged,
/// and checks the count with a lease only when the file has been left alone for a while.
class WriterTracker {
public:
    void handle_event(std::uint32_t events);
    /// For a file that is new, or whose events were lost.
    void forget();
    /// Takes the lease if that is due.
    void update(const io::Descriptor& file, io::Time now);
    void set_from_lease(bool granted);

    /// A reader counts too, until the next check.
    bool may_have_writer() const { return openers_ > 0; }
    io::Time last_event() const { return last_event_; }
    io::Time due() const { return check_at_; }

private:
    int openers_ = 0;
    bool has_new_events_ = false;
    io::Time last_event_{};
    io::Time check_at_{};
};

}  // namespace lcdfb::daemon
