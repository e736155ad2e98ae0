#include "pixel/format.hpp"

#include <algorithm>
#include <array>

namespace lcdfb::pixel {
namespace {

// In the order of the enumerations.
constexpr std::array<std::string_view, 4> format_names{"mono", "gray8", "rgb565", "xrgb8888"};
constexpr std::array<std::size_t, 4> bits_per_pixel{1, 8, 16, 32};
constexpr std::array<std::string_view, 3> dither_names{"threshold", "ordered", "floyd-steinberg"};

template <typename Enum, std::size_t count>
std::optional<Enum> parse(const std::array<std::string_view, count>& names, std::string_view word) {
    const auto found = std::find(names.begin(), names.end(), word);
    return found == names.end() ? std::nullopt : std::optional{static_cast<Enum>(found - names.begin())};
}

}  // namespace

std::size_t Layout::stride() const {
    return (width * bits_per_pixel.at(static_cast<std::size_t>(format)) + 7) / 8;
}

std::string_view name(Format format) {
    return format_names.at(static_cast<std::size_t>(format));
}

std::string_view name(Dither dither) {
    return dither_names.at(static_cast<std::size_t>(dither));
}

std::optional<Format> parse_format(std::string_view name) {
    return parse<Format>(format_names, name);
}

std::optional<Dither> parse_dither(std::string_view name) {
    return parse<Dither>(dither_names, name);
}

unsigned char blank_byte(Format format) {
    return format == Format::mono ? 0x00 : 0xFF;
}

bool swaps_sides(Rotation rotation) {
    return rotation == Rotation::quarter || rotation == Rotation::three_quarters;
}

Rotation inverse(Rotation rotation) {
    return static_cast<Rotation>((360 - static_cast<int>(rotation)) % 360);
}

}  // namespace lcdfb::pixel
