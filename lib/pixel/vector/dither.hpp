#pragma once

#include "pixel/vector/highway.hpp"

HWY_BEFORE_NAMESPACE();
namespace lcdfb::pixel::LCDFB_VECTOR_SET {

using ByteTag = hn::ScalableTag<std::uint8_t>;
using WordTag = hn::ScalableTag<std::uint16_t>;

HWY_INLINE hn::Vec<WordTag> load_words(const std::uint8_t* bytes) {
    return hn::BitCast(WordTag{}, hn::LoadU(ByteTag{}, bytes));
}

/// Gives luminance in each word's high byte.
HWY_INLINE hn::Vec<ByteTag> weigh(hn::Vec<WordTag> red, hn::Vec<WordTag> green, hn::Vec<WordTag> blue) {
    const WordTag words;
    return hn::BitCast(ByteTag{}, red * hn::Set(words, red_weight) + green * hn::Set(words, green_weight) +
                                      blue * hn::Set(words, blue_weight) + hn::Set(words, 128));
}

HWY_INLINE hn::Vec<ByteTag> weigh_rgb565(const std::uint8_t* pixels) {
    const auto pixel = load_words(pixels);
    const auto red = hn::ShiftRight<11>(pixel);
    const auto green = hn::ShiftRight<5>(pixel) & hn::Set(WordTag{}, 63);
    const auto blue = pixel & hn::Set(WordTag{}, 31);
    return weigh(hn::ShiftLeft<3>(red) | hn::ShiftRight<2>(red),
                 hn::ShiftLeft<2>(green) | hn::ShiftRight<4>(green),
                 hn::ShiftLeft<3>(blue) | hn::ShiftRight<2>(blue));
}

HWY_INLINE hn::Vec<ByteTag> weigh_xrgb8888(const std::uint8_t* pixels) {
    const auto first = load_words(pixels);
    const auto second = load_words(pixels + hn::Lanes(ByteTag{}));
    const auto green_blue = hn::ConcatEven(WordTag{}, second, first);
    const auto low_byte = hn::Set(WordTag{}, 0xFF);
    return weigh(hn::ConcatOdd(WordTag{}, second, first) & low_byte, hn::ShiftRight<8>(green_blue),
                 green_blue & low_byte);
}

template <std::size_t pixel_size, auto weigh_half, auto plain>
void luminance_of(const std::uint8_t* pixels, std::size_t count, std::uint8_t* luminance) {
    const std::size_t lanes = hn::Lanes(ByteTag{});
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        const auto first = weigh_half(pixels + i * pixel_size);
        const auto second = weigh_half(pixels + (i + lanes / 2) * pixel_size);
        hn::StoreU(hn::ConcatOdd(ByteTag{}, second, first), ByteTag{}, luminance + i);
    }
    (plain_kernels.*plain)(pixels + i * pixel_size, count - i, luminance + i);
}

inline void threshold(const std::uint8_t* luminance, std::size_t width, int height,
                      const std::array<Thresholds, 8>& thresholds, std::uint8_t* bits) {
    const ByteTag bytes;
    const std::size_t lanes = hn::Lanes(bytes);
    if (width < lanes) {
        plain_kernels.threshold(luminance, width, height, thresholds, bits);
        return;
    }
    // A mask has its first lane in bit 0, and a row its first pixel in bit 7.
    alignas(16) static constexpr std::uint8_t order[16]{7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8};
    const auto backwards = hn::LoadDup128(bytes, order);
    const std::size_t whole_bytes = width / 8;
    for (int y = 0; y < height; ++y, luminance += width, bits += (width + 7) / 8) {
        std::uint64_t row = 0;
        hwy::CopyBytes<8>(thresholds[y % 8].data(), &row);
        const auto limits = hn::TableLookupBytes(
            hn::BitCast(bytes, hn::Set(hn::ScalableTag<std::uint64_t>{}, row)), backwards);
        const auto pack = [&](std::size_t byte) HWY_ATTR {
            const auto pixels = hn::TableLookupBytes(hn::LoadU(bytes, luminance + 8 * byte), backwards);
            hn::StoreMaskBits(bytes, pixels < limits, bits + byte);
        };
        // The last vector overlaps the one before it.
        const std::size_t last = whole_bytes - lanes / 8;
#pragma GCC unroll 2
        for (std::size_t byte = 0; byte < last; byte += lanes / 8) {
            pack(byte);
        }
        pack(last);
        if (width % 8 != 0) {
            bits[whole_bytes] = pack_darker(luminance + 8 * whole_bytes, width % 8, thresholds[y % 8]);
        }
    }
}

inline void quantise(const std::uint8_t* luminance, std::size_t width, const Thresholds& thresholds,
                     int darkest, std::uint8_t* levels) {
    const WordTag words;
    const hn::Rebind<std::uint8_t, WordTag> bytes;
    alignas(16) std::uint16_t offsets[8];
    for (int x = 0; x < 8; ++x) {
        offsets[x] = 255 - thresholds[x];
    }
    const auto offset = hn::LoadDup128(words, offsets);
    const auto steps = hn::Set(words, darkest);
    std::size_t x = 0;
    for (; x + hn::Lanes(words) <= width; x += hn::Lanes(words)) {
        const auto scaled = hn::PromoteTo(words, hn::LoadU(bytes, luminance + x)) * steps + offset;
        // Divides by 255, exactly.
        const auto lightness = hn::ShiftRight<8>(scaled + hn::ShiftRight<8>(scaled) + hn::Set(words, 1));
        hn::StoreU(hn::TruncateTo(bytes, steps - lightness), bytes, levels + x);
    }
    plain_kernels.quantise(luminance + x, width - x, thresholds, darkest, levels + x);
}

/// Floyd-Steinberg as a wavefront. Each lane has one row of the band and runs eight pixels behind the lane
/// above, so the errors that it needs from there are known, and its output falls on whole bytes.
class Wavefront {
public:
    HWY_INLINE explicit Wavefront(const DiffusionBand& band) : band_{band} {
        for (int i = 0; i < 8; ++i) {
            above_[i] = lane_down(hn::Zero(rows), band.errors[i]);
        }
    }

    /// Dithers byte `byte` of the top row, byte `byte` - 1 of the next, and so on.
    HWY_INLINE void advance(std::ptrdiff_t byte) {
        const auto width = static_cast<std::ptrdiff_t>(band_.width);
        BandVector luminance[8];
#pragma GCC unroll 8
        for (int y = 0; y < 8; ++y) {
            luminance[y] = hn::PromoteTo(rows, hn::LoadU(hn::Rebind<std::uint8_t, BandTag>{},
                                                         band_.luminance + y * width + 8 * (byte - y)));
        }
        interleave(rows, luminance);

        const BandVector x = hn::Set(rows, 8 * byte) - hn::ShiftLeft<3>(hn::Iota(rows, 0));
        // How many of the eight pixels are in the picture; no error arises outside it.
        const BandVector inside = hn::IfThenZeroElse(x < hn::Zero(rows), hn::Set(rows, width) - x);
        BandVector bits = hn::Zero(rows);
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) {
            const BandVector gathered = hn::ShiftLeft<4>(luminance[i]) + hn::Set(rows, 8) + above_left_ +
                                        above_[i] * hn::Set(rows, 5) + above_[(i + 1) % 8] * hn::Set(rows, 3);
            const BandVector sum = gathered + left_ * hn::Set(rows, 7);
            const BandVector is_inside = hn::VecFromMask(rows, inside > hn::Set(rows, i));
            const BandVector is_dark = hn::VecFromMask(rows, sum < hn::Set(rows, 128 * 16));
            left_ = (hn::ShiftRight<4>(sum) - hn::AndNot(is_dark, hn::Set(rows, 255))) & is_inside;
            bits = bits + bits - (is_dark & is_inside);
            above_left_ = above_[i];
            above_[i] = lane_down(left_, band_.errors[8 * (byte + 1) + i]);
            band_.errors[8 * (byte - 7) + i] = hn::GetLane(hn::ShiftRightLanes<7>(rows, left_));
        }
        store(bits, byte);
    }

private:
    using BandTag = hn::Full128<std::int16_t>;
    using BandVector = hn::Vec<BandTag>;
    static constexpr BandTag rows{};

    HWY_INLINE static BandVector lane_down(BandVector lanes, std::int16_t top) {
        return hn::CombineShiftRightBytes<14>(rows, lanes, hn::Set(rows, top));
    }

    HWY_INLINE void store(BandVector bits, std::ptrdiff_t byte) const {
        std::int16_t stored[8];
        hn::StoreU(bits, rows, stored);
        const auto stride = static_cast<std::ptrdiff_t>(band_.width + 7) / 8;
        const std::ptrdiff_t end = HWY_MIN(band_.height, byte + 1);
        for (std::ptrdiff_t y = HWY_MAX(0, byte - stride + 1); y < end; ++y) {
            band_.bits[y * stride + byte - y] = stored[y];
        }
    }

    DiffusionBand band_;
    BandVector left_ = hn::Zero(rows);
    BandVector above_left_ = hn::Zero(rows);
    BandVector above_[8];
};

inline void diffuse(const DiffusionBand& band) {
    static_assert(band_rows == 8 && band_margin >= 8 * (band_rows + 1));
    if (band.width + band_margin > INT16_MAX) {
        plain_kernels.diffuse(band);
        return;
    }
    Wavefront wavefront{band};
    const auto bytes = static_cast<std::ptrdiff_t>(band.width + 7) / 8 + band.height - 1;
    for (std::ptrdiff_t byte = 0; byte < bytes; ++byte) {
        wavefront.advance(byte);
    }
}

}  // namespace lcdfb::pixel::LCDFB_VECTOR_SET
HWY_AFTER_NAMESPACE();
