#include "display/picture_shift.hpp"

#include <array>

namespace lcdfb::display {
namespace {

struct ShiftOffset {
    int right;
    int down;
};

// No more than one row and one column are ever off the glass.
constexpr std::array<ShiftOffset, 8> shift_tour{
    {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}}};

void shift_row(std::span<const std::uint8_t> from, int right, int pixel_bits, std::span<std::uint8_t> to) {
    const auto byte = [&](std::ptrdiff_t index) {
        return index >= 0 && index < std::ssize(from) ? from[index] : 0;
    };
    for (std::ptrdiff_t index = 0; index < std::ssize(to); ++index) {
        const int window = byte(index - 1) << 16 | byte(index) << 8 | byte(index + 1);
        to[index] = static_cast<std::uint8_t>(window >> (8 + right * pixel_bits));
    }
}

template <typename Picture>
void shift_picture(const Picture& picture, ShiftOffset offset, int pixel_bits, Picture& shifted) {
    const int unused_bits = (8 - picture.width() * pixel_bits % 8) % 8;
    for (int y = 0; y < picture.height(); ++y) {
        const int source = y - offset.down;
        shift_row(
            source >= 0 && source < picture.height() ? picture.row(source) : std::span<const std::uint8_t>{},
            offset.right, pixel_bits, shifted.row(y));
        shifted.row(y).back() &= 0xFF << unused_bits;
    }
}

}  // namespace

const chip::Frame& PictureShift::apply(const chip::Frame& picture) {
    if (steps_ % shift_tour.size() == 0) {
        return picture;
    }
    const ShiftOffset offset = shift_tour[steps_ % shift_tour.size()];
    shifted_ = picture;
    if (const auto* gray = std::get_if<pixel::Graymap>(&picture)) {
        shift_picture(*gray, offset, 8, std::get<pixel::Graymap>(shifted_));
    } else {
        shift_picture(std::get<pixel::Bitmap>(picture), offset, 1, std::get<pixel::Bitmap>(shifted_));
    }
    return shifted_;
}

}  // namespace lcdfb::display
