#pragma once

#include <sys/types.h>

#include <atomic>
#include <chrono>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <string>

#include "io/descriptor.hpp"

namespace lcdfb::daemon {

/// The directory of the framebuffer files, locked against a second daemon. The whole group can write to it,
/// so nothing in it is followed, waited on or written to unless the daemon made it. Any thread may call it.
class ShmDirectory {
public:
    /// What was found under a name.
    struct Entry {
        bool exists = false;
        ino_t inode = 0;
        /// Open for reading; empty unless it is a plain file that the daemon may read.
        io::Descriptor file;
        /// Why there is no `file`.
        std::string problem;
        /// The daemon's user owns it, and it has no other name.
        bool ours = false;
        mode_t mode = 0;
        std::chrono::nanoseconds modified{};
    };

    struct Published {
        /// The new file, open for reading.
        io::Descriptor file;
        /// What had the name until then.
        Entry displaced;
    };

    /// Makes the directory if it is missing. Throws where it can't be trusted or another daemon has it.
    ShmDirectory(std::string path, gid_t group);

    std::string path_of(const std::string& name) const { return path_ + '/' + name; }
    Entry look_up(const std::string& name) const;

    /// Puts a new file that the group may write under the name in one step, whatever was there. Throws.
    Published publish(const std::string& name, std::span<const std::uint8_t> bytes);
    /// Gives a file that was left by an earlier run the group and mode of a published one.
    bool open_to_group(const io::Descriptor& file) const;

    void remove(const std::string& name);
    /// Throws where the file system has no room for so many more bytes.
    void require_room(std::size_t bytes) const;

    /// Files that only the daemon reads. Failing to write one is a warning.
    std::optional<std::string> read_private(const std::string& name, std::size_t limit) const;
    void write_private(const std::string& name, std::span<const std::uint8_t> bytes);
    void remove_private(const std::string& name) { remove(".lcdfb-" + name); }

private:
    io::Descriptor open_and_lock() const;
    void recreate_if_deleted();
    Published put(const std::string& name, std::span<const std::uint8_t> bytes, mode_t mode);

    std::string path_;
    gid_t group_;
    io::Descriptor directory_;
    std::mutex recreate_mutex_;
    std::atomic<bool> warned_ = false;
};

}  // namespace lcdfb::daemon
