#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace lcdfb::pixel {

enum class Format { mono, gray8, rgb565, xrgb8888 };
enum class Dither { threshold, ordered, floyd_steinberg };
/// Clockwise; the value is the angle.
enum class Rotation { none = 0, quarter = 90, half = 180, three_quarters = 270 };

/// The shape of a framebuffer file.
struct Layout {
    int width = 0;
    int height = 0;
    Format format = Format::mono;

    std::size_t stride() const;
    std::size_t size() const { return stride() * height; }
    bool operator==(const Layout&) const = default;
};

/// The names that users know, such as "gray8" and "floyd-steinberg".
std::string_view name(Format format);
std::string_view name(Dither dither);
std::optional<Format> parse_format(std::string_view name);
std::optional<Dither> parse_dither(std::string_view name);

/// The value of every byte of a blank framebuffer: 00h in mono, and FFh (white) in the others.
unsigned char blank_byte(Format format);

bool swaps_sides(Rotation rotation);
Rotation inverse(Rotation rotation);

}  // namespace lcdfb::pixel
