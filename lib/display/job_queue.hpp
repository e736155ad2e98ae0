#pragma once

#include <array>
#include <deque>
#include <functional>
#include <mutex>

#include "io/clock.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::display {

/// The jobs that other threads have for a display's thread, and that thread's one place to sleep.
class JobQueue {
public:
    using Job = std::function<void()>;

    /// The two lanes take turns, so that a job in one never waits for more than one job of the other.
    enum class Lane { usual, bulk };

    /// Throws io::DeviceError where the process is out of descriptors.
    JobQueue();

    /// Any thread may call this.
    void post(Job job, Lane lane);

    /// Sleeps until there is a job, `other` can be read, or `timeout` has passed. Returns the next job, or an
    /// empty one.
    Job wait(int other, io::Duration timeout);

private:
    /// Counts the jobs.
    io::Descriptor bell_;
    std::mutex mutex_;
    std::array<std::deque<Job>, 2> lanes_;
    std::size_t last_lane_ = 0;
};

}  // namespace lcdfb::display
