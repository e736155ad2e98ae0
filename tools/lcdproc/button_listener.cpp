#include "button_listener.hpp"

#include <sys/eventfd.h>

#include <cerrno>
#include <utility>

#include "client/wait.hpp"

namespace lcdfb::lcdproc {

ButtonListener::ButtonListener(const client::CommonOptions& options)
    : connection_{options.connection()},
      arrived_{::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)},
      stop_{::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)} {
    if (!arrived_ || !stop_) {
        throw client::system_error("can't make an eventfd", errno);
    }
    client::Display{connection_, options.display}.listen();
    thread_ = std::thread{&ButtonListener::run, this};
}

ButtonListener::~ButtonListener() {
    ::eventfd_write(stop_.get(), 1);
    thread_.join();
}

std::vector<ButtonListener::TimedEvent> ButtonListener::take() {
    const std::lock_guard lock{mutex_};
    eventfd_t count = 0;
    ::eventfd_read(arrived_.get(), &count);
    return std::exchange(events_, {});
}

void ButtonListener::run() {
    while (client::wait_until_readable({stop_.get(), connection_.descriptor()}, client::Deadline::max()) !=
           stop_.get()) {
        try {
            if (std::optional<client::Event> event = connection_.next_event({})) {
                const std::lock_guard lock{mutex_};
                events_.push_back({std::move(*event), client::Deadline::clock::now()});
                ::eventfd_write(arrived_.get(), 1);
            }
        } catch (const client::Error&) {
            // The connection tries again by itself, and the display's writer logs the outage.
            continue;
        }
    }
}

}  // namespace lcdfb::lcdproc
