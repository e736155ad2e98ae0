#include "files/shm_directory.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>

#include "io/error.hpp"
#include "io/files.hpp"
#include "io/log.hpp"

namespace lcdfb::daemon {
namespace {

namespace fs = std::filesystem;

constexpr mode_t directory_mode = S_ISGID | 0770;
constexpr mode_t shared_mode = 0660;
constexpr mode_t private_mode = 0600;

[[noreturn]] void refuse(const std::string& path, std::string_view cause) {
    throw std::runtime_error{fmt::format("{} {}; remove it, or choose another shm_dir", path, cause)};
}

// A shm_dir of "/run" or of someone's home must not be handed to the group.
bool holds_only_framebuffers(const io::Descriptor& directory) {
    std::error_code error;
    const fs::directory_iterator entries{io::path_through_proc(directory), error};
    return !error && std::all_of(begin(entries), end(entries), [](const fs::directory_entry& entry) {
        const std::string name = entry.path().filename();
        return name.ends_with(".fb") || name.ends_with(".txt") || name.starts_with(".lcdfb-");
    });
}

void set_access(const io::Descriptor& directory, const struct stat& status, const std::string& path,
                gid_t group) {
    if (status.st_gid == group && (status.st_mode & ALLPERMS) == directory_mode) {
        return;
    }
    // A sandbox may forbid the set-group-ID bit, which only helps files that are moved into place.
    if (holds_only_framebuffers(directory) && ::fchown(directory.get(), -1, group) == 0 &&
        (::fchmod(directory.get(), directory_mode) == 0 ||
         ::fchmod(directory.get(), directory_mode & ACCESSPERMS) == 0)) {
        return;
    }
    if ((status.st_mode & S_ISVTX) != 0) {
        throw std::runtime_error{
            fmt::format("{0} has the sticky bit, which keeps other users from writing the "
                        "files; set shm_dir to a directory of its own, such as {0}/lcdfb",
                        path)};
    }
    if (status.st_gid != group || (status.st_mode & ACCESSPERMS) != (directory_mode & ACCESSPERMS)) {
        io::log(io::Priority::warning,
                fmt::format("{} is not for group {} alone; give it that group and mode 2770", path, group));
    }
}

// Unguessable, so that no client can take the name first.
std::string temporary_name() {
    return fmt::format(".lcdfb-{:08x}{:08x}", ::arc4random(), ::arc4random());
}

}  // namespace

ShmDirectory::ShmDirectory(std::string path, gid_t group)
    : path_{std::move(path)}, group_{group}, directory_{open_and_lock()} {}

io::Descriptor ShmDirectory::open_and_lock() const {
    std::error_code ignored;
    fs::create_directories(fs::path{path_}.parent_path(), ignored);
    if (::mkdir(path_.c_str(), 0700) != 0 && errno != EEXIST) {
        throw std::runtime_error{
            fmt::format("can't make {}: {}; choose another shm_dir", path_, io::error_text(errno))};
    }
    const io::Descriptor found{::open(path_.c_str(), O_PATH | O_NOFOLLOW | O_CLOEXEC)};
    struct stat status {};
    if (::fstat(found.get(), &status) != 0 || !S_ISDIR(status.st_mode)) {
        refuse(path_, S_ISLNK(status.st_mode) ? "is a symbolic link" : "is not a directory");
    }
    if (status.st_uid != ::geteuid() && status.st_uid != 0) {
        refuse(path_, fmt::format("belongs to another user ({}) and is not trusted", status.st_uid));
    }
    io::Descriptor directory{::openat(found.get(), ".", O_RDONLY | O_CLOEXEC)};
    if (!directory || ::faccessat(directory.get(), ".", W_OK, AT_EACCESS) != 0) {
        refuse(path_, fmt::format("can't be written by this user ({})", io::error_text(errno)));
    }
    if (::flock(directory.get(), LOCK_EX | LOCK_NB) != 0) {
        throw std::runtime_error{
            fmt::format("another lcdfbd is using {}; stop it, or choose another shm_dir", path_)};
    }
    set_access(directory, status, path_, group_);
    return directory;
}

// The directory itself may have been deleted. Its descriptor keeps its number, which other threads are using.
void ShmDirectory::recreate_if_deleted() {
    const std::lock_guard lock{recreate_mutex_};
    struct stat status {};
    if (::fstat(directory_.get(), &status) == 0 && status.st_nlink == 0) {
        ::dup3(open_and_lock().get(), directory_.get(), O_CLOEXEC);
    }
}

ShmDirectory::Entry ShmDirectory::look_up(const std::string& name) const {
    // O_PATH opens nothing: not a link's target, a FIFO or a device.
    const io::Descriptor found{::openat(directory_.get(), name.c_str(), O_PATH | O_NOFOLLOW | O_CLOEXEC)};
    struct stat status {};
    if (!found || ::fstat(found.get(), &status) != 0) {
        return {};
    }
    Entry entry{.exists = true,
                .inode = status.st_ino,
                .ours = status.st_uid == ::geteuid() && status.st_nlink == 1,
                .mode = status.st_mode & ALLPERMS,
                .modified = std::chrono::seconds{status.st_mtim.tv_sec} +
                            std::chrono::nanoseconds{status.st_mtim.tv_nsec}};
    if (!S_ISREG(status.st_mode)) {
        entry.problem = "is not a plain file; write the pixels or the text into it instead";
        return entry;
    }
    entry.file =
        io::Descriptor{::open(io::path_through_proc(found).c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)};
    if (!entry.file) {
        entry.problem = fmt::format("can't be read ({}); make it readable, with chmod a+r, before moving it",
                                    io::error_text(errno));
    }
    return entry;
}

bool ShmDirectory::open_to_group(const io::Descriptor& file) const {
    return ::fchown(file.get(), -1, group_) == 0 && ::fchmod(file.get(), shared_mode) == 0;
}

void ShmDirectory::remove(const std::string& name) {
    ::unlinkat(directory_.get(), name.c_str(), 0);
}

void ShmDirectory::require_room(std::size_t bytes) const {
    struct statvfs status {};
    // A tmpfs without a limit has no blocks at all.
    if (::fstatvfs(directory_.get(), &status) == 0 && status.f_blocks > 0 &&
        std::uint64_t{status.f_bavail} * status.f_frsize < bytes) {
        throw std::runtime_error{fmt::format("{} is full; delete what fills its file system", path_)};
    }
}

ShmDirectory::Published ShmDirectory::publish(const std::string& name, std::span<const std::uint8_t> bytes) {
    return put(name, bytes, shared_mode);
}

ShmDirectory::Published ShmDirectory::put(const std::string& name, std::span<const std::uint8_t> bytes,
                                          mode_t mode) {
    recreate_if_deleted();
    const int here = directory_.get();
    const std::string temporary = temporary_name();
    const auto fail = [&] {
        const std::string cause = io::error_text(errno);
        ::unlinkat(here, temporary.c_str(), 0);
        throw std::runtime_error{fmt::format("can't make {}: {}", path_of(name), cause)};
    };

    Published result;
    {
        const io::Descriptor writer{
            ::openat(here, temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, private_mode)};
        if (!writer || !io::write_at(writer, bytes) || (mode == shared_mode && !open_to_group(writer))) {
            fail();
        }
        result.file = io::Descriptor{::open(io::path_through_proc(writer).c_str(), O_RDONLY | O_CLOEXEC)};
    }
    if (!result.file) {
        fail();
    }
    // An exchange works on a directory too, and hands back a frame that was moved in this very moment.
    const auto move = [&](unsigned how) {
        return ::renameat2(here, temporary.c_str(), here, name.c_str(), how) == 0;
    };
    if (move(RENAME_NOREPLACE)) {
        return result;
    }
    if (move(RENAME_EXCHANGE)) {
        result.displaced = look_up(temporary);
        if (::unlinkat(here, temporary.c_str(), 0) != 0) {
            ::unlinkat(here, temporary.c_str(), AT_REMOVEDIR);
        }
    } else if (!move(0)) {
        fail();
    }
    return result;
}

std::optional<std::string> ShmDirectory::read_private(const std::string& name, std::size_t limit) const {
    const Entry entry = look_up(".lcdfb-" + name);
    return entry.file && entry.ours && entry.mode == private_mode ? io::read_up_to(entry.file, limit)
                                                                  : std::nullopt;
}

void ShmDirectory::write_private(const std::string& name, std::span<const std::uint8_t> bytes) {
    try {
        put(".lcdfb-" + name, bytes, private_mode);
        warned_ = false;
    } catch (const std::runtime_error& error) {
        if (!warned_.exchange(true)) {
            io::log(io::Priority::warning, error.what());
        }
    }
}

}  // namespace lcdfb::daemon
