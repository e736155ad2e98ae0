#include "pixel/pages.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <stdexcept>

#include "pixel/kernels.hpp"

namespace lcdfb::pixel {
namespace {

void hash_rows(const Bitmap& picture, std::span<std::uint32_t> hashes) {
    // The machine's own word, since a 32-bit processor multiplies longer ones slowly.
    using MachineWord = std::size_t;
    constexpr int word_bits = 8 * sizeof(MachineWord);
    constexpr auto golden_ratio = static_cast<MachineWord>(0x9E3779B97F4A7C15 >> (64 - word_bits));
    const auto mixed = [](MachineWord state) {
        state *= golden_ratio;
        return state ^ state >> word_bits / 2;
    };
    const std::size_t stride = picture.stride();
    const std::uint8_t* row = picture.bytes().data();
    for (std::uint32_t& hash : hashes) {
        MachineWord state = 0;
        MachineWord word = 0;
        if (stride >= sizeof word) {
            // The last word overlaps the one before it.
            for (std::size_t at = 0; at < stride; at += sizeof word) {
                std::memcpy(&word, row + std::min(at, stride - sizeof word), sizeof word);
                state = mixed(state ^ word);
            }
        } else if (stride == sizeof hash) {
            std::memcpy(&word, row, sizeof hash);
            state = mixed(word);
        } else {
            state = mixed(std::accumulate(row, row + stride, word,
                                          [](MachineWord sum, int byte) { return sum << 8 | byte; }));
        }
        hash = static_cast<std::uint32_t>(state);
        row += stride;
    }
}

}  // namespace

void rows_to_page(const PageRows& rows, std::span<std::uint8_t> columns) {
    kernels().rows_to_page(rows, columns.size(), columns.data());
}

void rows_to_pages(const Bitmap& picture, std::span<std::uint8_t> pages) {
    for (int top = 0; top < picture.height(); top += 8) {
        PageRows rows{};
        for (int y = top; y < std::min(top + 8, picture.height()); ++y) {
            rows[y - top] = picture.row(y).data();
        }
        rows_to_page(rows, pages.subspan(top / 8 * picture.width(), picture.width()));
    }
}

void mirror_row(std::span<const std::uint8_t> row, int width, std::span<std::uint8_t> mirrored) {
    const std::size_t size = (width + 7) / 8;
    kernels().reverse_bits(row.data(), size, mirrored.data());
    // The padding is now on the left.
    if (const int padding = -width & 7; padding != 0) {
        for (std::size_t i = 0; i < size; ++i) {
            const int next = i + 1 < size ? mirrored[i + 1] : 0;
            mirrored[i] = mirrored[i] << padding | next >> (8 - padding);
        }
    }
}

Difference compare(std::span<const std::uint8_t> before, std::span<const std::uint8_t> after) {
    return kernels().compare(before.data(), after.data(), before.size());
}

ScrollSearch::ScrollSearch(int rows) : before_(2 * rows), after_(rows), scores_(rows) {}

std::span<const std::uint32_t> ScrollSearch::scores(const Bitmap& before, const Bitmap& after) {
    const int shifts = before.height();
    if (static_cast<std::size_t>(std::max(shifts, after.height())) > scores_.size()) {
        throw std::invalid_argument{"a picture has more rows than the scroll search was made for"};
    }
    hash_rows(before, std::span{before_}.first(shifts));
    hash_rows(after, std::span{after_}.first(after.height()));
    // Twice over, so that a shifted picture wraps without a division.
    std::copy_n(before_.begin(), shifts, before_.begin() + shifts);
    kernels().count_matches(before_.data(), after_.data(), after.height(), shifts, scores_.data());
    return std::span{scores_}.first(shifts);
}

}  // namespace lcdfb::pixel
