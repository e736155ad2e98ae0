#include "draw/plugins/images/exif.hpp"

#include "draw/formats/decoding.hpp"

namespace lcdfb::draw {

std::optional<Orientation> exif_orientation(ByteSpan exif) {
    constexpr std::string_view prefix{"Exif\0\0", 6};
    constexpr unsigned orientation_tag = 0x0112;
    constexpr unsigned long_type = 4;
    constexpr unsigned entry_size = 12;
    while (as_characters(exif).starts_with(prefix)) {
        exif = exif.subspan(prefix.size());
    }
    const bool little = as_characters(exif).starts_with("II");
    if (!little && !as_characters(exif).starts_with("MM")) {
        return std::nullopt;
    }
    // What lies past the end reads as 0.
    const auto number = [&](std::uint64_t offset, unsigned length) {
        std::uint32_t value = 0;
        for (unsigned index = 0; index < length && offset + length <= exif.size(); ++index) {
            value = value << 8 | exif[offset + (little ? length - 1 - index : index)];
        }
        return value;
    };
    const std::uint64_t directory = number(4, 4);
    std::uint64_t entry = directory + 2;
    for (unsigned left = number(directory, 2); left > 0; --left, entry += entry_size) {
        if (number(entry, 2) == orientation_tag) {
            const std::uint32_t value = number(entry + 8, number(entry + 2, 2) == long_type ? 4 : 2);
            return value >= 1 && value <= 8 ? std::optional{static_cast<Orientation>(value)} : std::nullopt;
        }
    }
    return std::nullopt;
}

}  // namespace lcdfb::draw
