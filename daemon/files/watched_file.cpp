#include "files/watched_file.hpp"

#include <fmt/core.h>
#include <sys/inotify.h>
#include <sys/stat.h>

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
// A busy writer has come back by then, so that the lease is not needed to tell that it was not done.
constexpr io::Duration short_file_pause = 5ms;
// Appended bytes are cut off in batches.
constexpr std::uint64_t most_surplus_bytes = 64 * 1024;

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
    if (watch != Inotify::overflow && watch != owned_.watch()) {
        return replaced;
    }
    watch == Inotify::overflow ? writers_.forget() : writers_.handle_event(events);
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

    if (!read(now, when)) {
        return false;
    }
    handle_appending();
    const bool has_writer = writers_.may_have_writer();
    const bool has_news = is_new();
    const bool taken = has_news && settled(now, when, has_writer);
    if (taken) {
        contents_.swap(incoming_);
    }
    if (taken || !has_news) {
        ever_written_ = ever_written_ || taken || (written_ && (size_ >= spec_.size || !has_writer));
        unsettled_since_ = never;
        // A store that no event announced came through a mapping, and more are likely to follow.
        poll_period_ = taken && !written_ ? quickest_poll : poll_period_;
        written_ = written_ && !ever_written_;
        restore_size(now, has_writer);
    }
    if (has_writer && (polled_ || filling())) {
        due_ = now + poll_period_;
        poll_period_ = std::min(poll_period_ + poll_period_ / 4, slowest_poll);
    }
    due_ = std::min({due_, restore_size_at_, writers_.due()});
    return taken;
}

bool WatchedFile::read(io::Time now, When when) {
    if (std::exchange(tracked_watch_, owned_.watch()) != owned_.watch()) {
        writers_.forget();
    }
    writers_.update(owned_.file(), now);
    size_ = read_contents(owned_.file(), spec_, incoming_);
    const bool looks_truncated = spec_.is_picture ? size_ < spec_.size : size_ == 0;
    if (!looks_truncated || !is_new() || (writers_.may_have_writer() && when == When::if_due)) {
        return true;
    }
    // A writer may have truncated the file just now, before its events have come.
    unsettled_since_ = std::min(unsettled_since_, now);
    const io::Time ask_at =
        std::min(writers_.last_event() + short_file_pause, unsettled_since_ + settle_time);
    if (when == When::if_due && now < ask_at) {
        due_ = ask_at;
        return false;
    }
    // Under the lease, no writer can come or go between the answer and the read.
    const ReadLease lease{owned_.file()};
    writers_.set_from_lease(lease.granted());
    size_ = read_contents(owned_.file(), spec_, incoming_);
    return true;
}

// A program that appends would never be seen again, and would fill the memory.
void WatchedFile::handle_appending() {
    struct stat status {};
    if (size_ >= spec_.size + (spec_.is_picture ? 1 : 0)) {
        ::fstat(owned_.file().get(), &status);
    }
    const auto whole_size = static_cast<std::uint64_t>(status.st_size);
    const bool adds_unseen_lines = !spec_.is_picture && incoming_.size() > contents_.size() &&
                                   std::equal(contents_.begin(), contents_.end(), incoming_.begin()) &&
                                   std::ranges::count(contents_, '\n') >= spec_.lines;
    const bool appended =
        spec_.is_picture ? whole_size >= 2 * spec_.size : adds_unseen_lines || whole_size > spec_.size;
    // A file that nobody has written may be left from a larger display.
    if (appended && written_ && !std::exchange(warned_of_appending_, true)) {
        io::log(io::Priority::warning,
                fmt::format("a program is adding to the end of {}, but only its start is shown; pipe that "
                            "program into \"{}\" instead",
                            owned_.path(), spec_.is_picture ? "lcdctl play -" : "lcdctl text --follow"));
    }
    // A writer goes on at its own offset, so the size of the file says nothing of its memory.
    if (static_cast<std::uint64_t>(status.st_blocks) * S_BLKSIZE > spec_.size + most_surplus_bytes) {
        try {
            owned_.write({}, 0, spec_.size);
        } catch (const std::runtime_error& error) {
            io::log(io::Priority::warning, error.what());
        }
    }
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
