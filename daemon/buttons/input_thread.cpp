#include "buttons/input_thread.hpp"

#include <pthread.h>
#include <sys/eventfd.h>

#include <algorithm>

#include "io/error.hpp"
#include "wait.hpp"

namespace lcdfb::daemon {

InputThread::InputThread(const input::InputSpec& spec, input::Source::Dependencies dependencies)
    : dependencies_{std::move(dependencies)},
      sources_{make_sources(spec, dependencies_)},
      stop_{::eventfd(0, EFD_CLOEXEC)} {
    if (!stop_) {
        io::throw_errno("can't make an eventfd");
    }
    thread_ = std::thread{[this, due = poll_sources()] { run(due); }};
}

InputThread::~InputThread() {
    ::eventfd_write(stop_.get(), 1);
    thread_.join();
}

io::Time InputThread::poll_sources() {
    io::Time due = io::Time::max();
    for (const auto& source : sources_) {
        due = std::min(due, source->poll());
    }
    return due;
}

void InputThread::run(io::Time due) {
    ::pthread_setname_np(::pthread_self(), "buttons");
    std::vector<int> descriptors;
    std::vector<pollfd> watched;
    while (true) {
        descriptors.assign(1, stop_.get());
        for (const auto& source : sources_) {
            source->add_descriptors(descriptors);
        }
        watched.resize(descriptors.size());
        std::ranges::transform(descriptors, watched.begin(),
                               [](int descriptor) { return pollfd{.fd = descriptor, .events = POLLIN}; });
        wait_for_any(watched, due - dependencies_.hardware.clock().now());
        if (watched.front().revents != 0) {
            return;
        }
        due = poll_sources();
    }
}

}  // namespace lcdfb::daemon
