#pragma once

#include <optional>

#include "image/reader.hpp"

namespace lcdfb::lcdctl {

enum class Scaling {
    fit,      ///< All of the picture, with blank glass beside it.
    fill,     ///< All of the glass; what overhangs is cut.
    stretch,  ///< All of both, out of proportion.
    none,     ///< Pixel for pixel, centred.
};

struct Region {
    int left = 0;
    int top = 0;
    Size size;

    bool operator==(const Region&) const = default;
};

/// How a picture is put on the glass, in the order of the steps.
struct Framing {
    std::optional<Region> crop;
    /// Degrees clockwise.
    int rotate = 0;
    Scaling scaling = Scaling::fit;
    /// Stretches the tones until the darkest are black and the lightest white.
    bool normalize = false;
    /// Above 1 lightens the middle tones.
    double gamma = 1;
    bool invert = false;

    bool operator==(const Framing&) const = default;
};

/// The options with which to read a picture that will be framed so.
ReadOptions read_options(const Framing& framing, Size glass);

/// A picture of the glass's size. Throws ImageError if the crop misses the image.
Picture frame_image(const Image& image, const Framing& framing, Size glass);

}  // namespace lcdfb::lcdctl
