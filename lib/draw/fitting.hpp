#pragma once

#include <optional>

#include "draw/formats/reader.hpp"
#include "draw/placement.hpp"

namespace lcdfb::draw {

/// How an image is put on the glass, in the order of the steps.
struct FitOptions {
    std::optional<Rect> crop;
    /// Degrees clockwise.
    int rotate = 0;
    Scaling scaling = Scaling::fit;
    /// Whether Scaling::fit enlarges only by a whole factor. By default it does so for a two-tone image.
    std::optional<bool> whole_factor;
    /// Stretches the tones until the darkest are black and the lightest white.
    bool normalize = false;
    /// Above 1 lightens the middle tones.
    double gamma = 1;
    bool invert = false;
    /// The result is for a glass that lights what the framebuffer calls dark, so white becomes dark in it.
    bool white_is_lit = false;

    bool operator==(const FitOptions&) const = default;
};

/// What will be shown of an animation's file.
enum class Frames { still, all };

/// For an image's file on an emissive glass. White is lit, unless all of the image is dark ink on a
/// transparent ground, which would not show at all. Throws ImageError.
FitOptions for_emissive_glass(FitOptions fitting, ByteSpan bytes, Size glass, Frames frames);

/// Whether the part that will be shown has just two shades, or only ones that are nearly black or white.
bool is_two_tone(const DecodedImage& decoded, const FitOptions& fitting);

/// The options with which to read an image that will be fitted so.
ReadOptions read_options(const FitOptions& fitting, Size glass);

/// An image of the glass's size. Throws ImageError if the crop misses the image.
Image fit_image(const DecodedImage& decoded, const FitOptions& fitting, Size glass);

}  // namespace lcdfb::draw
