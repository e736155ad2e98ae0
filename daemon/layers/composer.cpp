#include "layers/composer.hpp"

#include <cstring>

#include "display/display.hpp"
#include "pixel/differences.hpp"
#include "pixel/rotation.hpp"

namespace lcdfb::daemon {
namespace {

using Row = std::span<const std::uint8_t>;

bool equal_bytes(Row one, Row other) {
    return std::memcmp(one.data(), other.data(), one.size()) == 0;
}

// `pixels` is how many a byte has.
template <typename Picture>
Area copy_changed_rows(const Picture& picture, Picture& known, int pixels) {
    Area changed;
    for (int y = 0; y < picture.height(); ++y) {
        const auto [first, end] = pixel::copy_differing_bytes(picture.row(y), known.row(y));
        changed =
            changed.joined({static_cast<int>(first) * pixels, y, static_cast<int>(end) * pixels, y + 1});
    }
    return changed;
}

// Eight pixels from `x` on, which may start up to seven before the row, and end after it.
unsigned eight_pixels(Row row, int x) {
    const auto byte = [&](int index) -> unsigned {
        return index >= 0 && index < std::ssize(row) ? row[index] : 0;
    };
    return (byte(x >> 3) << 8 | byte((x >> 3) + 1)) >> (8 - (x & 7)) & 0xFF;
}

void lay_bits(const PlacedFrame& layer, Area part, std::span<std::uint8_t> row) {
    const Row source = std::get<pixel::Bitmap>(*layer.frame).row(part.top - layer.area.top);
    for (int x = part.left & ~7; x < part.right; x += 8) {
        const unsigned inside = 0xFFU >> std::max(part.left - x, 0) & 0xFFU
                                                                          << std::max(x + 8 - part.right, 0);
        const unsigned dark = eight_pixels(source, x - layer.area.left) & inside;
        row[x / 8] = (layer.opaque ? row[x / 8] & ~inside : row[x / 8]) | dark;
    }
}

template <typename Value>
void lay_values(const Value* source, int count, bool opaque, Value blank, Value* target) {
    if (opaque) {
        std::copy_n(source, count, target);
        return;
    }
    for (int index = 0; index < count; ++index) {
        target[index] = source[index] != blank ? source[index] : target[index];
    }
}

// Makes each row of `damage` in `row` from the bottom layer up, and puts those that differ into the picture.
template <typename Picture, typename Lay>
Area compose_rows(Picture& picture, std::span<const PlacedFrame> layers, Area damage, int pixels_in_a_byte,
                  std::span<std::uint8_t> row, Lay lay) {
    const std::size_t first = damage.left / pixels_in_a_byte;
    const std::size_t count = (damage.right + pixels_in_a_byte - 1) / pixels_in_a_byte - first;
    Area changed;
    for (int y = damage.top; y < damage.bottom; ++y) {
        const Area line{damage.left, y, damage.right, y + 1};
        std::ranges::copy(std::get<Picture>(*layers.front().frame).row(y).subspan(first, count), &row[first]);
        for (const PlacedFrame& layer : layers.subspan(1)) {
            if (const Area part = layer.area.within(line); !part.empty()) {
                lay(layer, part, row);
            }
        }
        if (const auto target = picture.row(y).subspan(first, count);
            !equal_bytes(target, row.subspan(first, count))) {
            std::ranges::copy(row.subspan(first, count), target.begin());
            changed = changed.joined(line);
        }
    }
    return changed;
}

template <typename Picture>
void turn_pixels(const Picture& upright, Area area, pixel::Rotation rotation, Picture& turned) {
    using pixel::Rotation;
    for (int y = area.top; y < area.bottom; ++y) {
        for (int x = area.left; x < area.right; ++x) {
            const int from_right = upright.width() - 1 - x;
            const int from_bottom = upright.height() - 1 - y;
            if (rotation == Rotation::half) {
                turned.set(from_right, from_bottom, upright.at(x, y));
            } else if (rotation == Rotation::quarter) {
                turned.set(from_bottom, x, upright.at(x, y));
            } else {
                turned.set(y, from_right, upright.at(x, y));
            }
        }
    }
}

}  // namespace

Area copy_changes(const chip::Frame& frame, int width, chip::Frame& known) {
    if (const auto* bits = std::get_if<pixel::Bitmap>(&frame)) {
        return copy_changed_rows(*bits, std::get<pixel::Bitmap>(known), 8)
            .within({0, 0, width, bits->height()});
    }
    if (const auto* gray = std::get_if<pixel::Graymap>(&frame)) {
        return copy_changed_rows(*gray, std::get<pixel::Graymap>(known), 1);
    }
    if (frame == known) {
        return {};
    }
    known = frame;
    return {0, 0, width, static_cast<int>(std::get<chip::TextFrame>(frame).cells.size()) / width};
}

Composer::Composer(const config::DisplayConfig& config)
    : rotation_{config.rotation},
      glass_{0, 0, bottom_layer(config).width, bottom_layer(config).height},
      upright_{display::blank_frame(as_display(config, "", bottom_layer(config)).traits)},
      turned_{rotation_ == pixel::Rotation::none ? chip::Frame{} : display::blank_frame(config.traits)},
      row_(glass_.right) {}

bool Composer::compose(std::span<const PlacedFrame> layers, Area damage) {
    damage = damage.within(glass_);
    if (damage.empty()) {
        return false;
    }
    const Area changed =
        std::visit([&](auto& picture) { return this->compose_part(picture, layers, damage); }, upright_);
    if (!changed.empty() && rotation_ != pixel::Rotation::none) {
        turn(changed);
    }
    return !changed.empty();
}

Area Composer::compose_part(pixel::Bitmap& picture, std::span<const PlacedFrame> layers, Area damage) {
    const Area whole_bytes{damage.left & ~7, damage.top, (damage.right + 7) & ~7, damage.bottom};
    return compose_rows(picture, layers, whole_bytes.within(glass_), 8, row_, lay_bits);
}

Area Composer::compose_part(pixel::Graymap& picture, std::span<const PlacedFrame> layers, Area damage) {
    return compose_rows(
        picture, layers, damage, 1, row_,
        [](const PlacedFrame& layer, Area part, std::span<std::uint8_t> row) {
            const Row source = std::get<pixel::Graymap>(*layer.frame).row(part.top - layer.area.top);
            lay_values<std::uint8_t>(&source[part.left - layer.area.left], part.right - part.left,
                                     layer.opaque, 0, &row[part.left]);
        });
}

// There are too few cells for the damage to matter. The glyphs are the bottom layer's.
Area Composer::compose_part(chip::TextFrame& picture, std::span<const PlacedFrame> layers, Area damage) {
    const Area glass = layers.front().area;
    chip::TextFrame next = std::get<chip::TextFrame>(*layers.front().frame);
    for (const PlacedFrame& layer : layers.subspan(1)) {
        const Area part = layer.area.within(glass);
        const std::u32string& cells = std::get<chip::TextFrame>(*layer.frame).cells;
        for (int y = part.top; y < part.bottom && !part.empty(); ++y) {
            const int from =
                (y - layer.area.top) * (layer.area.right - layer.area.left) + part.left - layer.area.left;
            lay_values(&cells[from], part.right - part.left, layer.opaque, U' ',
                       &next.cells[y * glass.right + part.left]);
        }
    }
    return std::exchange(picture, next) != next ? damage : Area{};
}

void Composer::turn(Area changed) {
    // Turning a whole bitmap takes about as long as turning this share of its pixels one by one.
    constexpr int few_pixels_share = 32;
    if (const auto* gray = std::get_if<pixel::Graymap>(&upright_)) {
        turn_pixels(*gray, changed, rotation_, std::get<pixel::Graymap>(turned_));
    } else if ((changed.right - changed.left) * (changed.bottom - changed.top) * few_pixels_share <
               glass_.right * glass_.bottom) {
        turn_pixels(std::get<pixel::Bitmap>(upright_), changed, rotation_, std::get<pixel::Bitmap>(turned_));
    } else {
        pixel::rotate(std::get<pixel::Bitmap>(upright_), rotation_, std::get<pixel::Bitmap>(turned_));
    }
}

}  // namespace lcdfb::daemon
