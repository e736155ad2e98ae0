#pragma once

#include <cstring>

#include "pixel/vector/highway.hpp"

HWY_BEFORE_NAMESPACE();
namespace lcdfb::pixel::LCDFB_VECTOR_SET {

/// Sixteen bytes are a whole row of most modules, so wider vectors would gain nothing.
using BlockTag = hn::Full128<std::uint8_t>;

/// One round of transposing 8x8 bits, in every lane at once.
template <int distance>
HWY_INLINE void swap_across(hn::Vec<BlockTag> (&rows)[8], std::uint8_t mask) {
#pragma GCC unroll 8
    for (int y = 0; y < 8; ++y) {
        if ((y & distance) == 0) {
            const auto differing =
                (hn::ShiftRight<distance>(rows[y]) ^ rows[y + distance]) & hn::Set(BlockTag{}, mask);
            rows[y + distance] = rows[y + distance] ^ differing;
            rows[y] = rows[y] ^ hn::ShiftLeft<distance>(differing);
        }
    }
}

/// Transposes the 128 columns from `x`, which is a multiple of 8.
HWY_INLINE void transpose_block(const PageRows& rows, std::size_t x, std::uint8_t* columns) {
    hn::Vec<BlockTag> bits[8];
#pragma GCC unroll 8
    for (int y = 0; y < 8; ++y) {
        bits[y] = rows[y] != nullptr ? hn::LoadU(BlockTag{}, rows[y] + x / 8) : hn::Zero(BlockTag{});
    }
    swap_across<1>(bits, 0x55);
    swap_across<2>(bits, 0x33);
    swap_across<4>(bits, 0x0F);
    hn::Vec<BlockTag> leftmost_first[8]{bits[7], bits[6], bits[5], bits[4],
                                        bits[3], bits[2], bits[1], bits[0]};
    interleave(BlockTag{}, leftmost_first);
#pragma GCC unroll 8
    for (int i = 0; i < 8; ++i) {
        hn::StoreU(leftmost_first[i], BlockTag{}, columns + 16 * i);
    }
}

inline void rows_to_page(const PageRows& rows, std::size_t width, std::uint8_t* columns) {
    std::size_t x = 0;
    for (; x + 128 <= width; x += 128) {
        transpose_block(rows, x, columns + x);
    }
    if (x == width) {
        return;
    }
    std::uint8_t padded[8][16]{};
    PageRows rest{};
    for (int y = 0; y < 8; ++y) {
        if (rows[y] != nullptr) {
            std::memcpy(padded[y], rows[y] + x / 8, (width - x + 7) / 8);
            rest[y] = padded[y];
        }
    }
    std::uint8_t last_columns[128];
    transpose_block(rest, 0, last_columns);
    std::memcpy(columns + x, last_columns, width - x);
}

inline void reverse_bits(const std::uint8_t* bytes, std::size_t size, std::uint8_t* reversed) {
    alignas(16) static constexpr std::uint8_t nibbles[16]{0, 8, 4, 12, 2, 10, 6, 14,
                                                          1, 9, 5, 13, 3, 11, 7, 15};
    const BlockTag block;
    const auto table = hn::Load(block, nibbles);
    const auto fifteen = hn::Set(block, 15);
    const auto backwards = fifteen - hn::Iota(block, 0);
    for (; size >= 16; size -= 16, reversed += 16) {
        const auto turned = hn::TableLookupBytes(hn::LoadU(block, bytes + size - 16), backwards);
        hn::StoreU(hn::TableLookupBytes(hn::ShiftLeft<4>(table), turned & fifteen) |
                       hn::TableLookupBytes(table, hn::ShiftRight<4>(turned)),
                   block, reversed);
    }
    plain_kernels.reverse_bits(bytes, size, reversed);
}

inline Difference compare(const std::uint8_t* before, const std::uint8_t* after, std::size_t size) {
    const hn::CappedTag<std::uint8_t, 32> bytes;
    const std::size_t lanes = hn::Lanes(bytes);
    if (size < lanes) {
        return plain_kernels.compare(before, after, size);
    }
    Difference difference;
    for (std::size_t done = 0; done < size; done += lanes) {
        // The last vector overlaps the one before it.
        const std::size_t start = HWY_MIN(done, size - lanes);
        std::uint8_t stored[8]{};
        hn::StoreMaskBits(bytes, hn::LoadU(bytes, before + start) == hn::LoadU(bytes, after + start), stored);
        std::uint32_t equal = 0;
        hwy::CopyBytes<4>(stored, &equal);
        const std::uint32_t differing = (~equal & ~0U >> (32 - lanes)) >> (done - start);
        if (differing != 0) {
            if (difference.count == 0) {
                difference.first = done + __builtin_ctz(differing);
            }
            difference.last = done + 31 - __builtin_clz(differing);
            difference.count += hwy::PopCount(differing);
        }
    }
    return difference;
}

inline void count_matches(const std::uint32_t* before, const std::uint32_t* after, std::size_t rows,
                          std::size_t shifts, std::uint32_t* counts) {
    const hn::ScalableTag<std::uint32_t> hashes;
    const std::size_t lanes = hn::Lanes(hashes);
    std::size_t shift = 0;
    for (; shift + lanes <= shifts; shift += lanes) {
        auto count = hn::Zero(hashes);
#pragma GCC unroll 4
        for (std::size_t y = 0; y < rows; ++y) {
            // A match is all ones, or -1.
            count = count - hn::VecFromMask(
                                hashes, hn::LoadU(hashes, before + y + shift) == hn::Set(hashes, after[y]));
        }
        hn::StoreU(count, hashes, counts + shift);
    }
    plain_kernels.count_matches(before + shift, after, rows, shifts - shift, counts + shift);
}

}  // namespace lcdfb::pixel::LCDFB_VECTOR_SET
HWY_AFTER_NAMESPACE();
