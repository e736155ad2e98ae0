#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "draw/formats/decoding.hpp"
#include "draw/formats/row_collector.hpp"

namespace lcdfb::draw {
namespace {

enum Compression : std::uint32_t { none = 0, rle8 = 1, rle4 = 2, bit_fields = 3, alpha_bit_fields = 6 };

constexpr std::uint32_t file_header_size = 14;
constexpr std::uint32_t os2_header_size = 12;

/// A channel of a 16, 24 or 32-bit pixel, scaled to 0-255.
unsigned channel(std::uint32_t pixel, std::uint32_t mask) {
    if (mask == 0) {
        return 0;
    }
    const int shift = std::countr_zero(mask);
    const std::uint32_t value = (pixel & mask) >> shift;
    return mask >> shift == 255 ? value : std::uint64_t{value} * 255 / (mask >> shift);
}

class BmpReader {
public:
    BmpReader(ByteSpan bytes, const ReadOptions& options)
        : bytes_{bytes}, background_{options.background}, start_{number(10, 4)}, header_size_{number(14, 4)} {
        const bool os2 = header_size_ == os2_header_size;
        if (!os2 && (header_size_ < 40 || header_size_ > 124)) {
            throw_damaged("BMP", "its header is of no known kind");
        }
        const std::int64_t height = static_cast<std::int32_t>(os2 ? number(20, 2) : number(22, 4));
        size_ = checked_size(number(18, os2 ? 2 : 4), std::abs(height), options);
        top_down_ = height < 0;
        depth_ = number(os2 ? 24 : 28, 2);
        compression_ = os2 ? none : number(30, 4);
        if (!is_known()) {
            throw_damaged("BMP", "its depth or compression is of no known kind");
        }
        if (depth_ <= 8) {
            read_palette(os2 ? 3 : 4);
        } else {
            read_masks();
        }
    }

    DecodedImage read(const ReadOptions& options) const {
        const bool has_runs = compression_ == rle4 || compression_ == rle8;
        if (!has_runs) {
            // A short file is refused before anything is allocated for it.
            pixel_at(row_start(size_.height - 1), size_.width - 1);
        }
        RowCollector collector{size_, options};
        std::vector<std::uint8_t> row(size_.width);
        RunPosition position{start_};
        for (int y = 0; y < size_.height; ++y) {
            if (has_runs) {
                read_runs(y, position, row);
            } else {
                read_row(y, row);
            }
            collector.add(top_down_ ? y : size_.height - 1 - y, row);
        }
        return collector.finish();
    }

private:
    struct RunPosition {
        std::uint64_t offset = 0;
        int x = 0;
        int y = 0;
    };

    /// Little-endian. Every read of the file goes through here.
    std::uint32_t number(std::uint64_t offset, unsigned length) const {
        if (offset + length > bytes_.size()) {
            throw_damaged("BMP", cut_short);
        }
        std::uint32_t value = 0;
        for (unsigned index = 0; index < length; ++index) {
            value |= std::uint32_t{bytes_[offset + index]} << (8 * index);
        }
        return value;
    }

    bool is_known() const {
        switch (compression_) {
            case none:
                return depth_ == 24 || (depth_ <= 32 && std::has_single_bit(depth_));
            case rle8:
                return depth_ == 8;
            case rle4:
                return depth_ == 4;
            case bit_fields:
            case alpha_bit_fields:
                return depth_ == 16 || depth_ == 32;
            default:
                return false;
        }
    }

    void read_palette(unsigned entry_size) {
        std::uint64_t offset = file_header_size + header_size_;
        for (unsigned index = 0; index < 1U << depth_ && offset + 3 <= start_;
             ++index, offset += entry_size) {
            palette_[index] = luminance(number(offset + 2, 1), number(offset + 1, 1), number(offset, 1));
        }
    }

    void read_masks() {
        if (compression_ == none) {
            // The fourth byte is unused, and may hold anything, unless a longer header declares it as alpha.
            const bool has_alpha = depth_ == 32 && header_size_ >= 56 && number(66, 4) == 0xFF000000;
            masks_ = depth_ == 16 ? Masks{0x7C00, 0x03E0, 0x001F, 0}
                                  : Masks{0xFF0000, 0x00FF00, 0x0000FF, has_alpha ? 0xFF000000 : 0};
        } else {
            const bool has_alpha = compression_ == alpha_bit_fields || header_size_ >= 56;
            masks_ = {number(54, 4), number(58, 4), number(62, 4), has_alpha ? number(66, 4) : 0};
        }
        // Many programs leave the fourth byte 0 throughout, and mean an opaque image.
        if (masks_[3] != 0 && !uses_alpha()) {
            masks_[3] = 0;
        }
    }

    std::uint64_t row_start(int y) const {
        return start_ + (std::uint64_t{depth_} * size_.width + 31) / 32 * 4 * y;
    }

    std::uint32_t pixel_at(std::uint64_t row, int x) const {
        const std::uint32_t bit = x * depth_;
        if (depth_ >= 8) {
            return number(row + bit / 8, depth_ / 8);
        }
        return number(row + bit / 8, 1) >> (8 - depth_ - bit % 8) & ((1U << depth_) - 1);
    }

    bool uses_alpha() const {
        for (int y = 0; y < size_.height; ++y) {
            for (int x = 0; x < size_.width; ++x) {
                if ((pixel_at(row_start(y), x) & masks_[3]) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    std::uint8_t shade_of(std::uint32_t pixel) const {
        if (depth_ <= 8) {
            return palette_[pixel];
        }
        const auto shade =
            luminance(channel(pixel, masks_[0]), channel(pixel, masks_[1]), channel(pixel, masks_[2]));
        return masks_[3] == 0 ? shade : blend(shade, channel(pixel, masks_[3]), background_);
    }

    void read_row(int y, std::span<std::uint8_t> row) const {
        const std::uint64_t source = row_start(y);
        for (int x = 0; x < size_.width; ++x) {
            row[x] = shade_of(pixel_at(source, x));
        }
    }

    /// Pairs of a count and a value. A count of 0 escapes: end of row, end of image, a jump, or plain
    /// pixels.
    void read_runs(int row_number, RunPosition& position, std::span<std::uint8_t> row) const {
        std::fill(row.begin(), row.end(), background_);
        auto& [at, x, y] = position;
        while (position.y == row_number) {
            const auto count = static_cast<int>(number(at, 1));
            const auto value = static_cast<int>(number(at + 1, 1));
            at += 2;
            if (count > 0) {
                for (int index = 0; index < count && x < size_.width; ++index) {
                    row[x++] = palette_[pixel_at(at - 1, depth_ == 4 ? index % 2 : 0)];
                }
            } else if (value <= 1) {
                x = 0;
                y = value == 0 ? y + 1 : size_.height;
            } else if (value == 2) {
                x = std::min<int>(x + number(at, 1), size_.width);
                y += static_cast<int>(number(at + 1, 1));
                at += 2;
            } else {
                for (int index = 0; index < value && x < size_.width; ++index) {
                    row[x++] = palette_[pixel_at(at, index)];
                }
                at += (value * depth_ + 15) / 16 * 2;
            }
        }
    }

    /// Red, green, blue and alpha.
    using Masks = std::array<std::uint32_t, 4>;

    ByteSpan bytes_;
    std::uint8_t background_;
    std::uint32_t start_;
    std::uint32_t header_size_;
    Size size_;
    bool top_down_ = false;
    std::uint32_t depth_ = 0;
    std::uint32_t compression_ = none;
    std::array<std::uint8_t, 256> palette_{};
    Masks masks_{};
};

}  // namespace

DecodedImage read_bmp(ByteSpan bytes, const ReadOptions& options) {
    return BmpReader{bytes, options}.read(options);
}

}  // namespace lcdfb::draw
