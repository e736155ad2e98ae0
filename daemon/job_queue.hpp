#pragma once

#include <array>
#include <deque>
#include <functional>
#include <mutex>

#include "io/clock.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::daemon {

/// The two classes alternate, so that an interactive job never waits behind a backlog of bulk ones.
enum class JobClass { interactive, bulk };

/// The jobs that other threads have for a display's thread, and that thread's one place to sleep.
class JobQueue {
public:
    using Job = std::function<void()>;

    /// Throws io::DeviceError where the process is out of descriptors.
    JobQueue();

    /// Any thread may call this.
    void post(Job job, JobClass job_class);

    /// Sleeps until there is a job, `other` can be read, or `timeout` has passed. Returns the next job, or an
    /// empty one.
    Job wait(int other, io::Duration timeout);

private:
    /// An eventfd.
    io::Descriptor job_count_;
    std::mutex mutex_;
    std::array<std::deque<Job>, 2> queues_;
    std::size_t last_queue_ = 0;
};

}  // namespace lcdfb::daemon
