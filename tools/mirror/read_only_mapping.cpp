#include "mirror/read_only_mapping.hpp"

#include <sys/mman.h>

#include <cerrno>
#include <utility>

namespace lcdfb::mirror {

std::optional<ReadOnlyMapping> ReadOnlyMapping::of(int descriptor, std::uint64_t offset, std::uint64_t size) {
    if (!std::in_range<std::size_t>(size)) {
        errno = EOVERFLOW;
        return std::nullopt;
    }
    void* bytes = ::mmap(nullptr, size, PROT_READ, MAP_SHARED, descriptor, static_cast<off_t>(offset));
    if (bytes == MAP_FAILED) {
        return std::nullopt;
    }
    return ReadOnlyMapping{static_cast<std::uint8_t*>(bytes), static_cast<std::size_t>(size)};
}

void ReadOnlyMapping::Unmap::operator()(std::uint8_t* bytes) const {
    ::munmap(bytes, size);
}

}  // namespace lcdfb::mirror
