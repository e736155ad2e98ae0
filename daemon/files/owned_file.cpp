#include "files/owned_file.hpp"

#include <fcntl.h>
#include <sys/inotify.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "files/read_lease.hpp"
#include "io/error.hpp"
#include "io/files.hpp"
#include "io/log.hpp"

namespace lcdfb::daemon {
namespace {

using namespace std::chrono_literals;
using display::never;

// `install` and `cp --remove-destination` delete and then create; they would fail if the name were taken.
constexpr io::Duration grace_period = 50ms;
constexpr io::Duration retry_period = 1s;

// Deleting a file or renaming over it changes its link count, which is an attribute.
constexpr std::uint32_t name_events = IN_ATTRIB | IN_MOVE_SELF;
constexpr std::uint32_t write_events = IN_MODIFY | IN_CLOSE_WRITE;

struct stat status_of(const io::Descriptor& file) {
    struct stat status {};
    ::fstat(file.get(), &status);
    return status;
}

}  // namespace

std::size_t read_contents(const io::Descriptor& file, const FileSpec& spec, Bytes& bytes) {
    bytes.resize(spec.is_picture ? spec.size + 1
                                 : std::min<std::uint64_t>(status_of(file).st_size, spec.size));
    const std::size_t size = std::max<ssize_t>(::pread(file.get(), bytes.data(), bytes.size(), 0), 0);
    bytes.resize(size);
    if (spec.is_picture) {
        bytes.resize(spec.size, spec.blank);
    }
    return size;
}

OwnedFile::OwnedFile(ShmDirectory& directory, Inotify& inotify, const FileSpec& spec)
    : directory_{directory}, inotify_{inotify}, spec_{spec} {
    auto left = directory_.look_up(spec_.name);
    if (left.file && left.ours && directory_.open_to_group(left.file)) {
        adopt(std::move(left.file));
    }
}

OwnedFile::~OwnedFile() {
    inotify_.remove(watch_);
    inotify_.remove(foreign_watch_);
}

bool OwnedFile::handle_event(int watch, std::uint32_t events) {
    if (watch == foreign_watch_) {
        foreign_events_ |= events;
    } else if (watch != Inotify::overflow && (watch != watch_ || (events & name_events) == 0)) {
        return false;
    }
    due_ = {};
    return true;
}

bool OwnedFile::reclaim_if_due(io::Time now, When when, const Bytes& current) {
    if (due_ == never || (now < due_ && when == When::if_due)) {
        return false;
    }
    due_ = never;
    try {
        const bool followed = copy_foreign_writes();
        return reclaim(now, when, current) || followed;
    } catch (const std::runtime_error& error) {
        warn(error.what());
        due_ = now + retry_period;
        return false;
    }
}

bool OwnedFile::reclaim(io::Time now, When when, const Bytes& current) {
    auto found = directory_.look_up(spec_.name);
    if (own_ && found.exists && found.inode == inode_) {
        grace_until_ = never;
        return false;
    }
    was_deleted_ = was_deleted_ || (own_ && !found.exists);
    const std::uint64_t enough = spec_.is_picture ? spec_.size : 1;
    const bool whole = found.file && static_cast<std::uint64_t>(status_of(found.file).st_size) >= enough;
    grace_until_ = std::min(grace_until_, now + grace_period);
    if (!whole && when == When::if_due && now < grace_until_) {
        due_ = grace_until_;
        return false;
    }
    const bool has_contents = replace(std::move(found), current);
    grace_until_ = never;
    was_deleted_ = false;
    return has_contents;
}

bool OwnedFile::replace(ShmDirectory::Entry found, const Bytes& current) {
    const ino_t expected = found.inode;
    Bytes bytes = current;
    bool has_contents = read_foreign_file(std::move(found), bytes);
    auto published = directory_.publish(spec_.name, bytes);
    if (!has_contents && !spec_.is_picture) {
        // At the next start, a text that is newer than the picture is taken for a client's, and drawn.
        const std::array<timespec, 2> long_ago{};
        ::futimens(published.file.get(), long_ago.data());
    }
    adopt(std::move(published.file));
    if (published.displaced.exists && published.displaced.inode != expected &&
        read_foreign_file(std::move(published.displaced), bytes)) {
        write(bytes, 0, bytes.size());
        has_contents = true;
    }
    return has_contents;
}

bool OwnedFile::read_foreign_file(ShmDirectory::Entry entry, Bytes& bytes) {
    inotify_.remove(foreign_watch_);
    foreign_file_ = {};
    foreign_events_ = 0;
    if (!entry.file) {
        if (entry.exists) {
            warn(directory_.path_of(spec_.name) + " was replaced by something that " + entry.problem);
        }
        return false;
    }
    foreign_watch_ = inotify_.add(entry.file, write_events);
    Bytes found;
    bool filling = false;
    bool whole = false;
    {
        const ReadLease lease{entry.file};
        const std::size_t size = read_contents(entry.file, spec_, found);
        whole = lease.granted() || size >= spec_.size;
        // Another user's file gives no sign of its writers, but one that is made in place starts out empty.
        filling = !whole && (lease.refused_for_writer() || (was_deleted_ && size == 0));
    }
    if (whole) {
        inotify_.remove(foreign_watch_);
    } else {
        foreign_file_ = std::move(entry.file);
    }
    if (!filling) {
        bytes = std::move(found);
    }
    return !filling;
}

bool OwnedFile::copy_foreign_writes() {
    const std::uint32_t events = std::exchange(foreign_events_, 0);
    if (events == 0 || !foreign_file_) {
        return false;
    }
    Bytes bytes;
    const std::size_t size = read_contents(foreign_file_, spec_, bytes);
    if ((events & IN_CLOSE_WRITE) != 0 || size >= spec_.size) {
        inotify_.remove(foreign_watch_);
        foreign_file_ = {};
    } else if (spec_.is_picture || size == 0) {
        return false;
    }
    write(bytes, 0, bytes.size());
    return true;
}

void OwnedFile::adopt(io::Descriptor file) {
    inotify_.remove(watch_);
    watch_ = inotify_.add(file, name_events | write_events | IN_OPEN | IN_CLOSE_NOWRITE);
    inode_ = status_of(file).st_ino;
    own_ = std::move(file);
    // The name may have changed hands again before the watch was there.
    due_ = {};
}

void OwnedFile::write(std::span<const std::uint8_t> bytes, std::size_t offset, std::size_t end) {
    // Open for this moment only: the daemon must not count as a writer itself.
    const io::Descriptor writer{::open(io::path_through_proc(own_).c_str(), O_WRONLY | O_CLOEXEC)};
    const auto is_full = [&] {
        return !bytes.empty() &&
               ::fallocate(writer.get(), FALLOC_FL_KEEP_SIZE, static_cast<off_t>(offset),
                           static_cast<off_t>(bytes.size())) != 0 &&
               errno == ENOSPC;
    };
    if (!writer || is_full() || !io::write_at(writer, bytes, offset) ||
        (static_cast<std::uint64_t>(status_of(writer).st_size) > end &&
         ::ftruncate(writer.get(), static_cast<off_t>(end)) != 0)) {
        io::throw_errno("can't write " + directory_.path_of(spec_.name));
    }
}

void OwnedFile::warn(const std::string& message) {
    if (std::exchange(last_warning_, message) != message) {
        io::log(io::Priority::warning, message);
    }
}

}  // namespace lcdfb::daemon
