#include "draw/fitting.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "draw/resampler.hpp"

namespace lcdfb::draw {
namespace {

Size before_turning(const FitOptions& fitting, Size glass) {
    return swaps_sides(turn_by(fitting.rotate)) ? Size{glass.height, glass.width} : glass;
}

Placement place_image(Size size, const FitOptions& fitting, Size room) {
    const std::optional<Placement> placement =
        place(size, fitting.crop, fitting.scaling, room, Edges::anywhere);
    if (!placement) {
        throw ImageError{
            fmt::format("--crop lies outside the picture; keep it within {}x{}", size.width, size.height)};
    }
    return *placement;
}

/// The placement counts the pixels of the full size, and the decoder may have reduced the image already.
Image resample_decoded(const DecodedImage& decoded, Placement placement) {
    const Image& image = decoded.image;
    const Size full = decoded.full_size;
    FractionalRect& source = placement.source;
    source = {source.x * image.width / full.width, source.y * image.height / full.height,
              source.width * image.width / full.width, source.height * image.height / full.height};
    return Resampler{image.size(), placement, Filter::area}.resample([&](int y) { return image.row(y); });
}

/// Averaging softens edges, and dithering then loses them. Flat areas keep their tone.
Image sharpened(const Image& soft) {
    Image result{soft.size()};
    const auto at = [&](int x, int y) {
        return soft.row(std::clamp(y, 0, soft.height - 1))[std::clamp(x, 0, soft.width - 1)];
    };
    for (int y = 0; y < soft.height; ++y) {
        for (int x = 0; x < soft.width; ++x) {
            const int edge = 4 * at(x, y) - at(x - 1, y) - at(x + 1, y) - at(x, y - 1) - at(x, y + 1);
            result.row(y)[x] = std::clamp(at(x, y) + edge / 2, 0, 255);
        }
    }
    return result;
}

void adjust_tones(Image& image, const FitOptions& fitting) {
    int darkest = black;
    int lightest = white;
    if (fitting.normalize) {
        // A few stray pixels must not decide the range.
        std::vector<std::uint8_t> sorted = image.pixels;
        std::sort(sorted.begin(), sorted.end());
        const std::size_t strays = sorted.size() / 50;
        if (sorted[strays] < sorted[sorted.size() - 1 - strays]) {
            darkest = sorted[strays];
            lightest = sorted[sorted.size() - 1 - strays];
        }
    }
    std::array<std::uint8_t, 256> tones{};
    for (int shade = 0; shade < 256; ++shade) {
        const double level = std::clamp(1.0 * (shade - darkest) / (lightest - darkest), 0.0, 1.0);
        tones[shade] = std::lround(255 * std::pow(fitting.invert ? 1 - level : level, 1 / fitting.gamma));
        tones[shade] = fitting.white_is_lit ? white - tones[shade] : tones[shade];
    }
    for (std::uint8_t& shade : image.pixels) {
        shade = tones[shade];
    }
}

}  // namespace

FitOptions for_emissive_glass(FitOptions fitting, ByteSpan bytes, Size glass) {
    ReadOptions reading = read_options(fitting, glass);
    const auto read_on = [&](std::uint8_t background) {
        reading.background = background;
        return read_image(bytes, reading).image;
    };
    const Image on_black = read_on(black);
    const bool is_dark_ink = std::ranges::max(on_black.pixels) <= white / 2 && read_on(white) != on_black;
    fitting.white_is_lit = !is_dark_ink || fitting.invert;
    return fitting;
}

ReadOptions read_options(const FitOptions& fitting, Size glass) {
    // What is transparent must be blank after inverting too.
    return {.background = fitting.invert != fitting.white_is_lit ? black : white,
            .reduction = [=](Size size) {
                return place_image(size, fitting, before_turning(fitting, glass)).reduction();
            }};
}

Image fit_image(const DecodedImage& decoded, const FitOptions& fitting, Size glass) {
    Image result{before_turning(fitting, glass)};
    const Placement placement = place_image(decoded.full_size, fitting, result.size());
    Image scaled = resample_decoded(decoded, placement);
    if (placement.reduction() > 1) {
        scaled = sharpened(scaled);
    }
    adjust_tones(scaled, fitting);
    result.paste(placement.target.x, placement.target.y, scaled);
    return oriented(std::move(result), turn_by(fitting.rotate));
}

}  // namespace lcdfb::draw
