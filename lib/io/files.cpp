#include "io/files.hpp"

#include <algorithm>
#include <array>
#include <cerrno>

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

std::string path_through_proc(const Descriptor& file) {
    return "/proc/self/fd/" + std::to_string(file.get());
}

}  // namespace lcdfb::io
