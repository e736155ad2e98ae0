#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "display/deadline.hpp"
#include "files/inotify.hpp"
#include "files/shm_directory.hpp"

namespace lcdfb::daemon {

using Bytes = std::vector<std::uint8_t>;

enum class When { if_due, now };

/// What a file is for.
struct FileSpec {
    std::string name;
    /// The size of a picture; the limit of a text.
    std::size_t size = 0;
    bool is_picture = false;
    /// What a picture's missing bytes count as.
    std::uint8_t blank = 0;
    /// How many lines of a text are shown.
    int lines = 0;
};

/// Reads a file as `spec` says, filling a picture up with blanks. Returns the file's size, up to one
/// byte more than `spec.size`.
std::size_t read_contents(const io::Descriptor& file, const FileSpec& spec, Bytes& bytes);

/// Keeps a file of the daemon's own under a name, since only its owner can tell whether a file has writers.
/// When the file is deleted or replaced, a new one takes the name, with the contents of what was put there.
class OwnedFile {
public:
    /// Takes over what an earlier run left, so that clients' mappings stay valid.
    OwnedFile(ShmDirectory& directory, Inotify& inotify, const FileSpec& spec);
    OwnedFile(const OwnedFile&) = delete;
    OwnedFile& operator=(const OwnedFile&) = delete;
    ~OwnedFile();

    std::string path() const { return directory_.path_of(spec_.name); }
    /// Open for reading; empty while no file can be made.
    const io::Descriptor& file() const { return own_; }
    /// Changes when another file takes its place.
    int watch() const { return watch_; }

    /// Returns whether the event may mean that other contents were put under the name.
    bool handle_event(int watch, std::uint32_t events);
    /// Takes the name back if that is due, or at once with When::now. Without new contents, the new file gets
    /// `current`. Returns whether there are new contents.
    bool reclaim_if_due(io::Time now, When when, const Bytes& current);
    io::Time due() const { return due_; }

    /// Writes into the file, and makes it end at `end` if it is longer. Throws; for lack of room, before it
    /// has changed anything.
    void write(std::span<const std::uint8_t> bytes, std::size_t offset, std::size_t end);

private:
    bool reclaim(io::Time now, When when, const Bytes& current);
    bool replace(ShmDirectory::Entry found, const Bytes& current);
    bool read_foreign_file(ShmDirectory::Entry entry, Bytes& bytes);
    bool copy_foreign_writes();
    void adopt(io::Descriptor file);
    void warn(const std::string& message);

    ShmDirectory& directory_;
    Inotify& inotify_;
    const FileSpec& spec_;
    io::Descriptor own_;
    ino_t inode_ = 0;
    int watch_ = Inotify::no_watch;

    /// A client's file that lost the name while its writer may still have been filling it.
    io::Descriptor foreign_file_;
    int foreign_watch_ = Inotify::no_watch;
    std::uint32_t foreign_events_ = 0;

    io::Time due_{};
    /// Until when a client that took the name has to put a whole file there.
    io::Time grace_until_ = display::never;
    bool was_deleted_ = false;
    std::string last_warning_;
};

}  // namespace lcdfb::daemon
