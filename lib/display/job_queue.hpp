#pragma once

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

    /// Throws io::DeviceError where the process is out of descriptors.
    JobQueue();

    /// Any thread may call this.
    void post(Job job);

    /// Sleeps until there is a job, `other` can be read, or `timeout` has passed. Returns the oldest job, or
    /// an empty one.
    Job wait(int other, io::Duration timeout);

private:
    /// Counts the jobs.
    io::Descriptor bell_;
    std::mutex mutex_;
    std::deque<Job> jobs_;
};

}  // namespace lcdfb::display
