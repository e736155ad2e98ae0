#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>

namespace lcdfb::pixel {

struct ByteRange {
    std::ptrdiff_t first = 0;
    std::ptrdiff_t end = 0;
};

/// Makes `known` the same as `row`. Returns the range from the first byte that differed to the last.
inline ByteRange copy_differing_bytes(std::span<const std::uint8_t> row, std::span<std::uint8_t> known) {
    if (std::memcmp(row.data(), known.data(), row.size()) == 0) {
        return {};
    }
    const ByteRange range{std::mismatch(row.begin(), row.end(), known.begin()).first - row.begin(),
                          row.rend() - std::mismatch(row.rbegin(), row.rend(), known.rbegin()).first};
    std::ranges::copy(row, known.begin());
    return range;
}

}  // namespace lcdfb::pixel
