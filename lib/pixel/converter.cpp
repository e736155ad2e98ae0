#include "pixel/converter.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <vector>

#include "pixel/diffusion.hpp"
#include "pixel/kernels.hpp"
#include "pixel/rotation.hpp"

namespace lcdfb::pixel {
namespace {

using ThresholdMatrix = std::array<Thresholds, 8>;

/// Bayer's matrix, spread from 2 to 254 so that black and white are beyond every threshold.
constexpr ThresholdMatrix bayer = [] {
    ThresholdMatrix matrix{};
    for (int y = 0; y < 8; ++y) {
        for (int x = 0; x < 8; ++x) {
            int rank = 0;
            for (int bit = 0; bit < 3; ++bit) {
                rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
            }
            matrix[y][x] = 4 * rank + 2;
        }
    }
    return matrix;
}();

constexpr ThresholdMatrix halfway = [] {
    ThresholdMatrix matrix{};
    for (Thresholds& row : matrix) {
        row.fill(128);
    }
    return matrix;
}();

}  // namespace

/// A frame goes through in bands of rows, which stay in the cache and need little memory.
class Converter::Buffers {
public:
    Buffers(const Layout& source, Dither dither, Rotation rotation)
        : source_{source},
          width_{static_cast<std::size_t>(source.width)},
          diffuses_{dither == Dither::floyd_steinberg},
          thresholds_{dither == Dither::ordered ? bayer : halfway},
          rotation_{rotation},
          upright_{rotation == Rotation::none ? Bitmap{} : Bitmap{source.width, source.height}},
          luminance_(band_rows * width_ + 2 * band_margin),
          errors_(width_ + 2 * band_margin),
          levels_(width_) {}

    void check(std::size_t size, int width, int height) const {
        if (swaps_sides(rotation_)) {
            std::swap(width, height);
        }
        if (size < source_.size() || width != source_.width || height != source_.height) {
            throw std::invalid_argument{"a frame or a picture does not have the converter's size"};
        }
    }

    void convert(const std::uint8_t* bytes, Bitmap& picture) {
        Bitmap& upright = rotation_ == Rotation::none ? picture : upright_;
        if (source_.format == Format::mono) {
            copy_mono(bytes, upright);
        } else {
            dither(bytes, upright);
        }
        if (rotation_ != Rotation::none) {
            rotate(upright, rotation_, picture);
        }
    }

    void convert(const std::uint8_t* bytes, Graymap& picture) {
        std::ranges::fill(errors_, 0);
        for (int y = 0; y < source_.height; ++y) {
            quantise(luminance(bytes, y, 1), y, picture.levels() - 1);
            place_row(levels_, y, source_.height, rotation_, picture);
        }
    }

private:
    void copy_mono(const std::uint8_t* bytes, Bitmap& picture) const {
        std::copy_n(bytes, picture.bytes().size(), picture.bytes().data());
        if (const int padding = -source_.width & 7; padding != 0) {
            for (int y = 0; y < source_.height; ++y) {
                picture.row(y).back() &= 0xFF << padding;
            }
        }
    }

    void dither(const std::uint8_t* bytes, Bitmap& picture) {
        const Kernels& set = kernels();
        if (source_.format == Format::gray8 && !diffuses_) {
            set.threshold(bytes, width_, source_.height, thresholds_, picture.bytes().data());
            return;
        }
        std::ranges::fill(errors_, 0);
        for (int top = 0; top < source_.height; top += band_rows) {
            const int rows = std::min(band_rows, source_.height - top);
            const std::uint8_t* band = luminance(bytes, top, rows);
            std::uint8_t* bits = picture.row(top).data();
            if (diffuses_) {
                set.diffuse({band, width_, rows, errors_.data() + band_margin, bits});
            } else {
                set.threshold(band, width_, rows, thresholds_, bits);
            }
        }
    }

    /// The luminance of some rows, with margins around it.
    const std::uint8_t* luminance(const std::uint8_t* bytes, int top, int rows) {
        const std::uint8_t* pixels = bytes + top * source_.stride();
        std::uint8_t* band = luminance_.data() + band_margin;
        switch (source_.format) {
            case Format::mono:
                for (std::size_t x = 0; x < width_; ++x) {
                    band[x] = (pixels[x / 8] & 0x80 >> x % 8) != 0 ? 0 : 255;
                }
                break;
            case Format::gray8:
                std::copy_n(pixels, rows * width_, band);
                break;
            case Format::rgb565:
                kernels().rgb565_luminance(pixels, rows * width_, band);
                break;
            case Format::xrgb8888:
                kernels().xrgb8888_luminance(pixels, rows * width_, band);
                break;
        }
        return band;
    }

    void quantise(const std::uint8_t* row, int y, int darkest) {
        std::uint8_t* levels = levels_.data();
        if (diffuses_) {
            diffuse_row(row, width_, errors_.data() + band_margin, [=](std::size_t x, int value) {
                levels[x] = level_of(std::clamp(value, 0, 255), 128, darkest);
                return luminance_of_level(levels[x], darkest);
            });
        } else {
            kernels().quantise(row, width_, thresholds_[y % 8], darkest, levels);
        }
    }

    Layout source_;
    std::size_t width_;
    bool diffuses_;
    ThresholdMatrix thresholds_;
    Rotation rotation_;
    Bitmap upright_;
    std::vector<std::uint8_t> luminance_;
    std::vector<std::int16_t> errors_;
    std::vector<std::uint8_t> levels_;
};

Converter::Converter(const Layout& source, Dither dither, Rotation rotation)
    : buffers_{std::make_unique<Buffers>(source, dither, rotation)} {}

Converter::~Converter() = default;

void Converter::convert(std::span<const std::uint8_t> bytes, Bitmap& picture) {
    buffers_->check(bytes.size(), picture.width(), picture.height());
    buffers_->convert(bytes.data(), picture);
}

void Converter::convert(std::span<const std::uint8_t> bytes, Graymap& picture) {
    buffers_->check(bytes.size(), picture.width(), picture.height());
    buffers_->convert(bytes.data(), picture);
}

}  // namespace lcdfb::pixel
