#include "display/job_queue.hpp"

#include <poll.h>
#include <sys/eventfd.h>

#include <algorithm>
#include <array>

#include "io/error.hpp"

namespace lcdfb::display {

JobQueue::JobQueue() : bell_{::eventfd(0, EFD_SEMAPHORE | EFD_NONBLOCK | EFD_CLOEXEC)} {
    if (!bell_) {
        io::throw_errno("can't make an eventfd");
    }
}

void JobQueue::post(Job job, Lane lane) {
    {
        const std::lock_guard lock{mutex_};
        lanes_.at(static_cast<std::size_t>(lane)).push_back(std::move(job));
    }
    ::eventfd_write(bell_.get(), 1);
}

JobQueue::Job JobQueue::wait(int other, io::Duration timeout) {
    using namespace std::chrono;
    // A wait this long is one without end, and needs no timer.
    constexpr io::Duration endless = years{10};
    timeout = std::max(timeout, io::Duration::zero());
    const timespec span{.tv_sec = static_cast<time_t>(duration_cast<seconds>(timeout).count()),
                        .tv_nsec = static_cast<long>((timeout % seconds{1}).count())};
    std::array<pollfd, 2> sources{{{.fd = bell_.get(), .events = POLLIN}, {.fd = other, .events = POLLIN}}};
    ::ppoll(sources.data(), sources.size(), timeout < endless ? &span : nullptr, nullptr);

    eventfd_t one = 0;
    if (sources[0].revents == 0 || ::eventfd_read(bell_.get(), &one) != 0) {
        return {};
    }
    const std::lock_guard lock{mutex_};
    if (!lanes_[1 - last_lane_].empty()) {
        last_lane_ = 1 - last_lane_;
    }
    Job job = std::move(lanes_[last_lane_].front());
    lanes_[last_lane_].pop_front();
    return job;
}

}  // namespace lcdfb::display
