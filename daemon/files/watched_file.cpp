#include "files/watched_file.hpp"

#include <sys/inotify.h>

#include "files/read_lease.hpp"
#include "io/log.hpp"

namespace lcdfb::daemon {
namespace {

using namespace std::chrono_literals;
using display::never;

// Polling keeps up with the bus while the picture moves. It slows gently, so that steady motion is never
// more than a quarter of its own period late, and at most to less than a frame of video.
constexpr io::Duration quickest_poll = 2ms;
constexpr io::Duration slowest_poll = 25ms;
// How long a short file must stay as it is, where a writer that remains hides whether it is done.
constexpr io::Duration settle_time = 50ms;
// Long enough for a script that appends a picture piece by piece.
constexpr io::Duration restore_size_delay = 500ms;

}  // namespace

WatchedFile::WatchedFile(ShmDirectory& directory, Inotify& inotify, FileSpec spec, bool polled)
    : spec_{std::move(spec)},
      owned_{directory, inotify, spec_},
      polled_{polled},
      contents_(spec_.is_picture ? spec_.size : 0, spec_.blank),
      poll_period_{slowest_poll} {
    if (spec_.is_picture) {
        // A read asks for one byte more, to learn of a file that is too long.
        contents_.reserve(spec_.size + 1);
        incoming_.reserve(spec_.size + 1);
    }
}

bool WatchedFile::handle_event(int watch, std::uint32_t events) {
    const bool replaced = owned_.handle_event(watch, events);
    if (watch != Inotify::overflow && !owned_.is_watched_by(watch)) {
        return replaced;
    }
    due_ = {};
    if ((events & IN_MODIFY) != 0) {
        written_ = true;
        closed_ = false;
        restore_size_at_ = never;
    } else if ((events & IN_CLOSE_WRITE) != 0) {
        closed_ = true;
        // The kernel reports a close just before it stops counting the writer.
        poll_period_ = filling() || written_ ? quickest_poll : poll_period_;
    }
    return replaced || (events & IN_MODIFY) != 0;
}

bool WatchedFile::refresh(io::Time now, When when) {
    if (when == When::if_due && now < due()) {
        return false;
    }
    due_ = never;
    if (owned_.reclaim_if_due(now, when, contents_)) {
        written_ = closed_ = true;
    }
    if (!owned_.file()) {
        return false;
    }

    bool has_writer = false;
    {
        // Under the lease, no writer can come or go between the answer and the read.
        const ReadLease lease{owned_.file()};
        has_writer = !lease.granted();
        size_ = read_contents(owned_.file(), spec_, incoming_);
    }
    const bool differs = incoming_ != contents_;
    const bool is_new = differs || (written_ && !spec_.is_picture);
    const bool taken = is_new && settled(now, when, has_writer);
    if (taken) {
        contents_.swap(incoming_);
    }
    if (taken || !is_new) {
        unsettled_since_ = never;
        // A store that no event announced came through a mapping, and more are likely to follow.
        poll_period_ = taken && !written_ ? quickest_poll : poll_period_;
        written_ = false;
        restore_size(now, has_writer);
    }
    if (has_writer && (polled_ || filling())) {
        due_ = now + poll_period_;
        poll_period_ = std::min(poll_period_ + poll_period_ / 4, slowest_poll);
    }
    due_ = std::min(due_, restore_size_at_);
    return taken;
}

bool WatchedFile::settled(io::Time now, When when, bool has_writer) {
    if (!has_writer || size_ >= spec_.size) {
        return true;
    }
    unsettled_since_ = std::min(unsettled_since_, now);
    // A text has no size that would tell when it is whole.
    const bool may_be_done = closed_ || (!spec_.is_picture && size_ > 0);
    return may_be_done && (when == When::now || now - unsettled_since_ >= settle_time);
}

// A picture of the wrong size gets the right one back, or the next program to map it would get SIGBUS.
void WatchedFile::restore_size(io::Time now, bool has_writer) {
    if (!spec_.is_picture || size_ == spec_.size || (has_writer && !closed_)) {
        restore_size_at_ = never;
        return;
    }
    restore_size_at_ = std::min(restore_size_at_, now + restore_size_delay);
    if (now >= restore_size_at_) {
        restore_size_at_ = never;
        const std::size_t kept = std::min(size_, spec_.size);
        try {
            owned_.write(std::span{contents_}.subspan(kept), kept, spec_.size);
        } catch (const std::runtime_error& error) {
            io::log(io::Priority::warning, error.what());
        }
    }
}

void WatchedFile::store(const Bytes& bytes, std::size_t offset, std::size_t length) {
    if (size_ < bytes.size()) {
        offset = 0;
        length = bytes.size();
    }
    owned_.write(std::span{bytes}.subspan(offset, length), offset, bytes.size());
    contents_ = bytes;
    size_ = bytes.size();
    unsettled_since_ = never;
}

}  // namespace lcdfb::daemon
