#include "files/inotify.hpp"

#include <sys/inotify.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "io/error.hpp"
#include "io/files.hpp"

namespace lcdfb::daemon {

Inotify::Inotify() : descriptor_{::inotify_init1(IN_NONBLOCK | IN_CLOEXEC)} {
    if (!descriptor_) {
        throw std::runtime_error{"can't watch files: " + io::error_text(errno) +
                                 "; raise fs.inotify.max_user_instances"};
    }
}

int Inotify::add(const io::Descriptor& file, std::uint32_t events) {
    const int watch = ::inotify_add_watch(descriptor_.get(), io::path_through_proc(file).c_str(), events);
    if (watch < 0) {
        throw std::runtime_error{"can't watch a file: " + io::error_text(errno) +
                                 "; raise fs.inotify.max_user_watches"};
    }
    return watch;
}

void Inotify::remove(int& watch) {
    if (watch != no_watch) {
        ::inotify_rm_watch(descriptor_.get(), std::exchange(watch, no_watch));
    }
}

void Inotify::drain() {
    // As many as the kernel queues by default: a writer that never stops can't keep the thread here.
    constexpr int max_reads = 128;
    // Events of files carry no name, so all have one size.
    std::array<char, 128 * sizeof(inotify_event)> events;
    ssize_t length = events.size();
    for (int reads = 0; reads < max_reads && length == std::ssize(events); ++reads) {
        length = ::read(descriptor_.get(), events.data(), events.size());
        for (ssize_t offset = 0; offset < length; offset += sizeof(inotify_event)) {
            inotify_event event;
            std::memcpy(&event, &events[offset], sizeof event);
            for (Listener* listener : listeners_) {
                listener->handle_event(event.wd, event.mask);
            }
        }
    }
}

}  // namespace lcdfb::daemon
