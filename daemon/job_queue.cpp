#include "job_queue.hpp"

#include <sys/eventfd.h>

#include <array>

#include "io/error.hpp"
#include "wait.hpp"

namespace lcdfb::daemon {

JobQueue::JobQueue() : job_count_{::eventfd(0, EFD_SEMAPHORE | EFD_NONBLOCK | EFD_CLOEXEC)} {
    if (!job_count_) {
        io::throw_errno("can't make an eventfd");
    }
}

void JobQueue::post(Job job, JobClass job_class) {
    {
        const std::lock_guard lock{mutex_};
        queues_.at(static_cast<std::size_t>(job_class)).push_back(std::move(job));
    }
    ::eventfd_write(job_count_.get(), 1);
}

JobQueue::Job JobQueue::wait(int other, io::Duration timeout) {
    std::array<pollfd, 2> sources{
        {{.fd = job_count_.get(), .events = POLLIN}, {.fd = other, .events = POLLIN}}};
    wait_for_any(sources, timeout);

    eventfd_t one = 0;
    if (sources[0].revents == 0 || ::eventfd_read(job_count_.get(), &one) != 0) {
        return {};
    }
    const std::lock_guard lock{mutex_};
    if (!queues_[1 - last_queue_].empty()) {
        last_queue_ = 1 - last_queue_;
    }
    Job job = std::move(queues_[last_queue_].front());
    queues_[last_queue_].pop_front();
    return job;
}

}  // namespace lcdfb::daemon
