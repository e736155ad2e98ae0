#include "io/linux/device_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <grp.h>
#include <pwd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstring>

#include "io/error.hpp"
#include "io/files.hpp"

namespace lcdfb::io {
namespace {

using NameBuffer = std::array<char, 16384>;

std::string own_user() {
    NameBuffer buffer{};
    passwd entry{};
    passwd* found = nullptr;
    ::getpwuid_r(::geteuid(), &entry, buffer.data(), buffer.size(), &found);
    return found != nullptr ? entry.pw_name : std::to_string(::geteuid());
}

std::string group_name(gid_t id) {
    NameBuffer buffer{};
    group entry{};
    group* found = nullptr;
    ::getgrgid_r(id, &entry, buffer.data(), buffer.size(), &found);
    return found != nullptr ? entry.gr_name : std::to_string(id);
}

std::string cure_for_permission(const std::string& path) {
    struct stat status {};
    if (::stat(path.c_str(), &status) == 0 && !is_for_root_alone(status)) {
        return fmt::format("run \"sudo usermod -aG {} {}\", then restart the service or log in again",
                           group_name(status.st_gid), own_user());
    }
    return cure_for_root_alone;
}

}  // namespace

Descriptor open_device(const std::string& path, int flags, std::string_view cure_if_missing) {
    // A wrong path may name a terminal or a FIFO, which must not hold the caller up.
    Descriptor device{::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY | O_NONBLOCK)};
    if (!device) {
        const int error = errno;
        throw DeviceError{open_failure(path, error, cure_if_missing)};
    }
    return device;
}

std::string open_failure(const std::string& path, int error, std::string_view cure_if_missing) {
    switch (error) {
        case ENOENT:
            return fmt::format("{} does not exist; {}", path, cure_if_missing);
        case EACCES:
            return fmt::format("no permission to open {}; {}", path, cure_for_permission(path));
        case EPERM:
        case EROFS:
            return fmt::format(
                "a sandbox forbids opening {}; allow it in a drop-in for the service, as lcdfbd(8) shows",
                path);
        default:
            return fmt::format("can't open {}: {}; {}", path, error_text(error), cure_if_missing);
    }
}

bool is_for_root_alone(const struct stat& status) {
    return (status.st_mode & S_IWOTH) == 0 && (status.st_gid == 0 || (status.st_mode & S_IWGRP) == 0);
}

std::vector<std::string> names_in(const std::filesystem::path& folder, std::string_view prefix) {
    std::vector<std::string> names;
    std::error_code error;
    for (std::filesystem::directory_iterator entry{folder, error}; !error && entry != end(entry);
         entry.increment(error)) {
        if (std::string name = entry->path().filename(); name.starts_with(prefix)) {
            names.push_back(std::move(name));
        }
    }
    std::sort(names.begin(), names.end(), [](const std::string& left, const std::string& right) {
        return ::strverscmp(left.c_str(), right.c_str()) < 0;
    });
    return names;
}

std::string alternatives(const std::filesystem::path& path, std::string_view prefix) {
    const auto names = names_in(path.parent_path(), prefix);
    if (names.empty()) {
        return "";
    }
    return fmt::format(" ({} has {})", path.parent_path().string(), fmt::join(names, ", "));
}

// The kernel gives spidev and i2c-dev to any number of programs at once.
void lock_address(const Descriptor& device, int address, std::string_view what) {
    struct flock one_byte {};
    one_byte.l_type = F_WRLCK;
    one_byte.l_start = address;
    one_byte.l_len = 1;
    if (::fcntl(device.get(), F_OFD_SETLK, &one_byte) != 0 && (errno == EAGAIN || errno == EACCES)) {
        throw DeviceError{fmt::format(
            "another lcdfbd is using {}; stop the other daemon (sudo systemctl stop lcdfbd), or give each "
            "display its own",
            what)};
    }
}

std::string read_attribute(const std::filesystem::path& path) {
    constexpr std::size_t page = 4096;
    const Descriptor file{::open(path.c_str(), O_RDONLY | O_CLOEXEC)};
    return file ? read_up_to(file, page).value_or("") : "";
}

std::optional<long long> read_number(const std::filesystem::path& path) {
    const std::string text = read_attribute(path);
    long long number = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc{}) {
        return std::nullopt;
    }
    return number;
}

}  // namespace lcdfb::io
