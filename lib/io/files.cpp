#include "io/files.hpp"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>

namespace lcdfb::io {

std::optional<std::string> read_up_to(const Descriptor& file, std::size_t limit) {
    std::string bytes;
    std::array<char, 4096> block{};
    while (bytes.size() < limit) {
        const ssize_t count = ::read(file.get(), block.data(), std::min(block.size(), limit - bytes.size()));
        if (count == 0) {
            break;
        }
        if (count > 0) {
            bytes.append(block.data(), count);
        } else if (errno != EINTR) {
            return std::nullopt;
        }
    }
    return bytes;
}

bool write_at(const Descriptor& file, std::span<const std::uint8_t> bytes, std::size_t offset) {
    while (!bytes.empty()) {
        const ssize_t count = ::pwrite(file.get(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
        if (count > 0) {
            bytes = bytes.subspan(count);
            offset += count;
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

bool replace_file(const std::string& path, std::string_view text) {
    std::error_code ignored;
    const auto directory = std::filesystem::absolute(path, ignored).parent_path();
    std::filesystem::create_directories(directory, ignored);
    const std::string temporary = path + ".new";
    ::unlink(temporary.c_str());
    const Descriptor file{::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644)};
    if (!file || !write_at(file, as_bytes(text)) || ::fsync(file.get()) != 0 ||
        ::rename(temporary.c_str(), path.c_str()) != 0) {
        return false;
    }
    const Descriptor folder{::open(directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    return folder && ::fsync(folder.get()) == 0;
}

std::string path_through_proc(const Descriptor& file) {
    return "/proc/self/fd/" + std::to_string(file.get());
}

}  // namespace lcdfb::io
