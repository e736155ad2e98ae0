#pragma once

#include <algorithm>

#include "files/owned_file.hpp"
#include "files/writer_tracker.hpp"

namespace lcdfb::daemon {

/// A file that clients write in any way they like, and its contents as of the last time that they were fit to
/// be shown. Stores through a mapping raise no event, so it is polled, but only while it has a writer.
class WatchedFile {
public:
    /// Without `polled`, stores through a mapping are seen only by a refresh with When::now.
    WatchedFile(ShmDirectory& directory, Inotify& inotify, FileSpec spec, bool polled);

    /// Returns whether the event stands for a write to this file.
    bool handle_event(int watch, std::uint32_t events);
    /// Looks at the file if that is due, or at once with When::now. Returns whether there are new contents; a
    /// text that was written again counts even if it is the same.
    bool refresh(io::Time now, When when);
    io::Time due() const { return std::min(due_, owned_.due()); }

    const Bytes& contents() const { return contents_; }
    /// A write has been noticed that the contents don't have yet.
    bool written() const { return written_; }
    /// A client has finished a write since the daemon took the file, even if that changed nothing.
    bool ever_written() const { return ever_written_; }
    /// A writer has truncated the file and is not done yet.
    bool filling() const { return unsettled_since_ != display::never; }

    /// Makes `bytes` the contents. Only `length` of them from `offset` differ from the old ones. Throws.
    void store(const Bytes& bytes, std::size_t offset, std::size_t length);
    void store(const Bytes& bytes) { store(bytes, 0, bytes.size()); }
    /// Says that the writes noticed so far were those of store().
    void forget_writes() { written_ = false; }

private:
    bool is_new() const { return incoming_ != contents_ || (written_ && !spec_.is_picture); }
    /// Returns false where it is too early to tell whether what it has read is all.
    bool read(io::Time now, When when);
    void handle_appending();
    bool settled(io::Time now, When when, bool has_writer);
    void restore_size(io::Time now, bool has_writer);

    FileSpec spec_;
    OwnedFile owned_;
    WriterTracker writers_;
    int tracked_watch_ = Inotify::no_watch;
    bool polled_;
    Bytes contents_;
    Bytes incoming_;
    std::size_t size_ = 0;

    /// Since the contents were last taken.
    bool written_ = false;
    bool ever_written_ = false;
    bool warned_of_appending_ = false;
    /// A writer has closed the file since the last write.
    bool closed_ = true;
    io::Time unsettled_since_ = display::never;
    io::Time restore_size_at_ = display::never;
    io::Duration poll_period_;
    io::Time due_{};
};

}  // namespace lcdfb::daemon
