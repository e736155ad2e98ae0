#include "draw/fitting.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <cmath>
#include <numeric>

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

/// Any other factor would make some of an icon's pixels wider than others.
Placement with_whole_factor(Placement placement, Size room) {
    const Size source{static_cast<int>(placement.source.width), static_cast<int>(placement.source.height)};
    if (const int factor = std::min(room.width / source.width, room.height / source.height); factor > 0) {
        const Size size{factor * source.width, factor * source.height};
        placement.target = {(room.width - size.width) / 2, (room.height - size.height) / 2, size.width,
                            size.height};
    }
    return placement;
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

struct ToneSummary {
    std::uint8_t lightest = black;
    double mean = 0;
    bool is_reduced = false;
};

ToneSummary summary_of(const DecodedImage& decoded) {
    const std::vector<std::uint8_t>& pixels = decoded.image.pixels;
    const std::int64_t sum = std::accumulate(pixels.begin(), pixels.end(), std::int64_t{0});
    return {std::ranges::max(pixels), static_cast<double>(sum) / static_cast<double>(pixels.size()),
            decoded.image.size() != decoded.full_size};
}

bool is_dark_ink(ByteSpan bytes, ReadOptions reading, Frames frames) {
    const auto first_on = [&](std::uint8_t background) {
        reading.background = background;
        return summary_of(frames == Frames::still
                              ? read_image(bytes, reading)
                              : read_animation(bytes, reading)().value_or(AnimationFrame{}).decoded);
    };
    const ToneSummary on_black = first_on(black);
    if (on_black.lightest > white / 2) {
        return false;
    }
    const double transparency = first_on(white).mean - on_black.mean;
    // Reducing makes thin white lines dim, but they are still light for the area that they cover.
    if (transparency == 0 || (on_black.is_reduced && on_black.mean > (white - transparency) / 2)) {
        return false;
    }
    if (frames == Frames::all) {
        // An animation may start empty. The limit keeps a long one from starting late.
        reading.background = black;
        const Animation next = read_animation(bytes, reading);
        std::optional<AnimationFrame> frame;
        for (int left = 100; left > 0 && (frame = next()); --left) {
            if (summary_of(frame->decoded).lightest > white / 2) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace

FitOptions for_emissive_glass(FitOptions fitting, ByteSpan bytes, Size glass, Frames frames) {
    fitting.white_is_lit = fitting.invert || !is_dark_ink(bytes, read_options(fitting, glass), frames);
    return fitting;
}

bool is_two_tone(const DecodedImage& decoded, const FitOptions& fitting) {
    const Image& image = decoded.image;
    const Rect area = fitting.crop.value_or(Rect{0, 0, image.width, image.height});
    std::bitset<256> shades;
    for (int y = area.y; y < std::min(area.y + area.height, image.height); ++y) {
        for (int x = area.x; x < std::min(area.x + area.width, image.width); ++x) {
            shades.set(image.row(y)[x]);
        }
    }
    // Lossy formats leave black and white a little off.
    constexpr int margin = 32;
    return shades.count() == 2 || (shades >> margin << 2 * margin).none();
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
    Placement placement = place_image(decoded.full_size, fitting, result.size());
    if (fitting.scaling == Scaling::fit && !placement.shrinks() &&
        (fitting.whole_factor ? *fitting.whole_factor : is_two_tone(decoded, fitting))) {
        placement = with_whole_factor(placement, result.size());
    }
    Image scaled = resample_decoded(decoded, placement);
    if (placement.reduction() > 1) {
        scaled = sharpened(scaled);
    }
    adjust_tones(scaled, fitting);
    result.paste(placement.target.x, placement.target.y, scaled);
    return oriented(std::move(result), turn_by(fitting.rotate));
}

}  // namespace lcdfb::draw
