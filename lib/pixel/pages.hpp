#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "pixel/bitmap.hpp"

// What a page chip's planner needs of a picture. Nothing here allocates for a frame.
namespace lcdfb::pixel {

/// The eight rows of a page, top first, each packed as a Bitmap's. A null row is blank.
using PageRows = std::array<const std::uint8_t*, 8>;

/// Gives a byte for each of the first `columns.size()` columns, with the top row in bit 0.
void rows_to_page(const PageRows& rows, std::span<std::uint8_t> columns);

/// The same for a whole picture: `pages` takes width() bytes for each eight rows, or part of eight.
void rows_to_pages(const Bitmap& picture, std::span<std::uint8_t> pages);

/// Writes a packed row of `width` pixels right to left. The two rows must not overlap.
void mirror_row(std::span<const std::uint8_t> row, int width, std::span<std::uint8_t> mirrored);

/// Where two runs of bytes differ. With a count of 0, `first` and `last` are 0.
struct Difference {
    std::size_t first = 0;
    std::size_t last = 0;
    std::size_t count = 0;

    bool operator==(const Difference&) const = default;
};

/// Compares two runs of the same length.
Difference compare(std::span<const std::uint8_t> before, std::span<const std::uint8_t> after);

/// Finds how far a picture has moved up or down.
class ScrollSearch {
public:
    /// For pictures of at most `rows` rows.
    explicit ScrollSearch(int rows);

    /// Element `shift` of the result, from 0 to before.height() - 1, counts the rows y of `after` that equal
    /// row (y + shift) mod before.height() of `before`. So a picture that moved up by 8 scores highest at 8.
    /// The widths are equal, and `after` may have fewer rows, as a glass has fewer than its chip's RAM.
    /// Rows are compared by a 32-bit hash, so the scores only nominate shifts. They last until the next call.
    std::span<const std::uint32_t> scores(const Bitmap& before, const Bitmap& after);

private:
    std::vector<std::uint32_t> before_;
    std::vector<std::uint32_t> after_;
    std::vector<std::uint32_t> scores_;
};

}  // namespace lcdfb::pixel
