#include "presenter.hpp"

#include <poll.h>
#include <sys/eventfd.h>

#include <array>
#include <cerrno>
#include <utility>

#include "io/log.hpp"

namespace lcdfb::lcdproc {
namespace {

constexpr int retry_milliseconds = 250;

}  // namespace

Presenter::Presenter(const OutputOptions& options)
    : output_{options}, wakeup_{::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)}, geometry_{output_.geometry()} {
    if (!wakeup_) {
        throw client::system_error("can't make an eventfd", errno);
    }
    thread_ = std::thread{&Presenter::run, this};
}

Presenter::~Presenter() {
    {
        const std::lock_guard lock{mutex_};
        view_ = {};
        stopping_ = true;
    }
    wake();
    thread_.join();
}

void Presenter::post(View view) {
    const std::lock_guard lock{mutex_};
    if (view != view_) {
        view_ = std::move(view);
        wake();
    }
}

Geometry Presenter::geometry() const {
    const std::lock_guard lock{mutex_};
    return geometry_;
}

void Presenter::run() {
    for (bool last = false, shown = true; !last;) {
        std::array sources{pollfd{wakeup_.get(), POLLIN, 0}, pollfd{output_.descriptor(), POLLIN, 0}};
        ::poll(sources.data(), sources.size(), shown ? -1 : retry_milliseconds);
        eventfd_t wakeups = 0;
        ::eventfd_read(wakeup_.get(), &wakeups);

        std::unique_lock lock{mutex_};
        const View view = view_;
        last = stopping_;
        lock.unlock();
        shown = try_to_show(view);
        lock.lock();
        geometry_ = output_.geometry();
    }
}

bool Presenter::try_to_show(const View& view) {
    try {
        const bool complete = output_.show(view);
        if (std::exchange(failing_, false)) {
            io::log(io::Priority::notice, "the display is back");
        }
        return complete;
    } catch (const client::Error& error) {
        if (!std::exchange(failing_, true)) {
            io::log(io::Priority::warning, std::string{error.what()} + " (trying again until it is back)");
        }
        return false;
    }
}

void Presenter::wake() const {
    ::eventfd_write(wakeup_.get(), 1);
}

}  // namespace lcdfb::lcdproc
