#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "display/deadline.hpp"
#include "files/shm_directory.hpp"
#include "files/watcher.hpp"

namespace lcdfb::daemon {

using Bytes = std::vector<std::uint8_t>;

/// What a file is for.
struct FileShape {
    std::string name;
    /// The size of a picture; the limit of a text.
    std::size_t size = 0;
    bool is_picture = false;
    /// What a picture's missing bytes count as.
    std::uint8_t blank = 0;
};

/// Reads a file as its shape has it, filling a picture up with blanks. Returns the file's size, up to one
/// byte more than the shape's.
std::size_t read_shaped(const io::Descriptor& file, const FileShape& shape, Bytes& bytes);

/// Keeps a file of the daemon's own under a name, since only its owner can tell whether a file has writers.
/// When the file is deleted or replaced, a new one takes the name, with the contents of what was put there.
class OwnedFile {
public:
    /// Takes over what an earlier run left, so that clients' mappings stay valid.
    OwnedFile(ShmDirectory& directory, Watcher& watcher, const FileShape& shape);

    /// Open for reading; empty while no file can be made.
    const io::Descriptor& file() const { return own_; }
    bool is_watched_by(int watch) const { return watch == watch_; }

    /// Returns whether the event may mean that other contents were put under the name.
    bool notice(int watch, std::uint32_t events);
    /// Takes the name back if that is due, or with `hurry` at once. Without new contents, the new file gets
    /// `current`. Returns whether there are new contents.
    bool attend(io::Time now, bool hurry, const Bytes& current);
    io::Time due() const { return due_; }

    /// Writes into the file, and makes it end at `end` if it is longer. Throws.
    void write(std::span<const std::uint8_t> bytes, std::size_t offset, std::size_t end);

private:
    bool reclaim(io::Time now, bool hurry, const Bytes& current);
    bool replace(ShmDirectory::Entry found, const Bytes& current);
    bool take_guest(ShmDirectory::Entry entry, Bytes& bytes);
    bool follow_guest();
    void adopt(io::Descriptor file);
    void warn(const std::string& message);

    ShmDirectory& directory_;
    Watcher& watcher_;
    const FileShape& shape_;
    io::Descriptor own_;
    ino_t inode_ = 0;
    int watch_ = Watcher::no_watch;

    /// A client's file that lost the name while its writer may still have been filling it.
    io::Descriptor guest_;
    int guest_watch_ = Watcher::no_watch;
    std::uint32_t guest_events_ = 0;

    io::Time due_{};
    /// Until when a client that took the name has to put a whole file there.
    io::Time grace_until_ = display::never;
    bool was_deleted_ = false;
    std::string last_warning_;
};

}  // namespace lcdfb::daemon
