#include "pixel/pages.hpp"

#include <algorithm>
#include <cstring>

#include "pixel/kernels.hpp"

namespace lcdfb::pixel {
namespace {

std::uint32_t hash(std::span<const std::uint8_t> row) {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    std::uint64_t state = 0;
    const auto mix = [&state](std::uint64_t word) {
        state = (state ^ word) * golden_ratio;
        state ^= state >> 32;
    };
    std::uint64_t word = 0;
    for (; row.size() >= sizeof word; row = row.subspan(sizeof word)) {
        std::memcpy(&word, row.data(), sizeof word);
        mix(word);
    }
    word = 0;
    for (const std::uint8_t byte : row) {
        word = word << 8 | byte;
    }
    mix(word);
    return static_cast<std::uint32_t>(state);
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
    // Twice over, so that a shifted picture wraps without a division.
    for (int y = 0; y < shifts; ++y) {
        before_[y] = before_.at(y + shifts) = hash(before.row(y));
    }
    for (int y = 0; y < after.height(); ++y) {
        after_.at(y) = hash(after.row(y));
    }
    kernels().count_matches(before_.data(), after_.data(), after.height(), shifts, scores_.data());
    return std::span{scores_}.first(shifts);
}

}  // namespace lcdfb::pixel
