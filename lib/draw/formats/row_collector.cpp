#include "draw/formats/row_collector.hpp"

#include <algorithm>

#include "draw/formats/decoding.hpp"

namespace lcdfb::draw {
namespace {

/// Cuts `length` pixels into `parts`, and gives the part that holds a pixel's middle.
int part_holding(std::int64_t pixel, int length, int parts) {
    return static_cast<int>((2 * pixel + 1) * parts / (2 * std::int64_t{length}));
}

std::vector<std::uint32_t> part_lengths(int length, int parts) {
    std::vector<std::uint32_t> lengths(parts);
    for (int pixel = 0; pixel < length; ++pixel) {
        ++lengths[part_holding(pixel, length, parts)];
    }
    return lengths;
}

}  // namespace

Size working_size(Size stored, Orientation orientation, const ReadOptions& options) {
    if (!options.reduction || pixel_count(stored) <= options.most_unreduced_pixels) {
        return stored;
    }
    // Four pixels are left for each of the glass. Below a factor of 3, the sums would save no memory.
    const int factor = std::min(static_cast<int>(options.reduction(oriented(stored, orientation)) / 4), 64);
    return factor < 3 ? stored
                      : Size{(stored.width + factor - 1) / factor, (stored.height + factor - 1) / factor};
}

RowCollector::RowCollector(Size stored, const ReadOptions& options, Orientation orientation)
    : stored_{stored}, orientation_{orientation} {
    const Size size = working_size(stored, orientation, options);
    const bool reduces = size != stored;
    check_memory(pixel_count(size) * (1 + (reduces ? 4 : 0) + (orientation != Orientation::upright ? 1 : 0)),
                 options);
    image_ = Image{size};
    if (reduces) {
        sums_.resize(image_.pixels.size());
        for (int x = 0; x < stored.width; ++x) {
            columns_.push_back(part_holding(x, stored.width, size.width));
        }
    }
}

void RowCollector::add(int y, ByteSpan shades, int left, int step) {
    if (columns_.empty()) {
        std::uint8_t* row = image_.row(y) + left;
        for (std::size_t index = 0; index < shades.size(); ++index) {
            row[index * step] = shades[index];
        }
        return;
    }
    const std::size_t row = part_holding(y, stored_.height, image_.height);
    std::uint32_t* sums = &sums_[row * image_.width];
    for (std::size_t index = 0; index < shades.size(); ++index) {
        sums[columns_[left + index * step]] += shades[index];
    }
}

DecodedImage RowCollector::finish() {
    if (!columns_.empty()) {
        const auto widths = part_lengths(stored_.width, image_.width);
        std::size_t at = 0;
        for (const std::uint32_t height : part_lengths(stored_.height, image_.height)) {
            for (const std::uint32_t width : widths) {
                image_.pixels[at] = (sums_[at] + width * height / 2) / (width * height);
                ++at;
            }
        }
    }
    return {oriented(std::move(image_), orientation_), oriented(stored_, orientation_)};
}

}  // namespace lcdfb::draw
