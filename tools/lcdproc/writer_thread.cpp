#include "writer_thread.hpp"

#include <sys/eventfd.h>

#include <cerrno>
#include <utility>

#include "client/program/outage_guard.hpp"
#include "client/wait.hpp"

namespace lcdfb::lcdproc {
namespace {

constexpr std::chrono::milliseconds retry_pause{250};

std::optional<std::string> describe_failure(const std::exception& failure) {
    if (dynamic_cast<const client::Error*>(&failure) == nullptr) {
        return std::nullopt;
    }
    return std::string{failure.what()} + " (trying again until it is back)";
}

}  // namespace

WriterThread::WriterThread(DisplayWriter& writer)
    : writer_{writer}, wakeup_{::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)}, geometry_{writer_.geometry()} {
    if (!wakeup_) {
        throw client::system_error("can't make an eventfd", errno);
    }
    thread_ = std::thread{&WriterThread::run, this};
}

WriterThread::~WriterThread() {
    {
        const std::lock_guard lock{mutex_};
        view_ = {};
        stopping_ = true;
    }
    wake();
    thread_.join();
}

void WriterThread::post(RenderedScreen view) {
    const std::lock_guard lock{mutex_};
    if (view != view_) {
        view_ = std::move(view);
        wake();
    }
}

CellGeometry WriterThread::geometry() const {
    const std::lock_guard lock{mutex_};
    return geometry_;
}

void WriterThread::run() {
    client::OutageGuard guard{{.describe = describe_failure, .recovery_notice = "the display is back"}};
    for (bool last = false, shown = true; !last;) {
        client::wait_until_readable(
            {wakeup_.get(), writer_.descriptor()},
            shown ? client::Deadline::max() : client::Deadline::clock::now() + retry_pause);
        eventfd_t wakeups = 0;
        ::eventfd_read(wakeup_.get(), &wakeups);

        std::unique_lock lock{mutex_};
        const RenderedScreen view = view_;
        last = stopping_;
        lock.unlock();
        shown = false;
        guard.attempt([&] { shown = writer_.show(view); });
        lock.lock();
        geometry_ = writer_.geometry();
    }
}

void WriterThread::wake() const {
    ::eventfd_write(wakeup_.get(), 1);
}

}  // namespace lcdfb::lcdproc
