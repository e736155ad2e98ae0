#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// The bytes are no image that can be read. The text names the cause and the cure.
class ImageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

inline constexpr const char* image_formats = "PNG, JPEG, GIF, WebP, BMP, XBM, PBM, PGM or PPM";
inline constexpr int longest_image_side = 65535;

struct ReadOptions {
    /// What shows through transparent pixels.
    std::uint8_t background = white;
    /// A larger image is refused from its header.
    std::int64_t most_pixels = 128'000'000;
    /// An image whose decoding would take more bytes is refused before that starts.
    std::int64_t most_memory = 160'000'000;
    /// A larger image is reduced while it is decoded, if `reduction` allows.
    std::int64_t most_unreduced_pixels = 4'000'000;
    /// By how much an image of this size will be reduced. Decoding it smaller saves memory and time.
    std::function<double(Size)> reduction;
};

struct DecodedImage {
    /// Upright, and perhaps reduced.
    Image image;
    /// Upright, and not reduced.
    Size full_size;
};

/// Reads any of `image_formats`, by content. Of an animation it gives the first frame, or an animated PNG's
/// default image. Throws ImageError.
DecodedImage read_image(ByteSpan bytes, const ReadOptions& options = {});

inline constexpr std::size_t signature_size = 64;
/// Throws unless a file that starts with these bytes is of a kind that read_image() takes.
void check_signature(ByteSpan start);

/// Whether these bytes start a GIF, a PNG or a WebP. Gives nothing while it takes more of them to tell.
std::optional<bool> has_animation_signature(ByteSpan start);

struct AnimationFrame {
    DecodedImage decoded;
    std::chrono::milliseconds duration{};
};

/// Gives the next frame, and nothing after the last. Throws ImageError.
using Animation = std::function<std::optional<AnimationFrame>()>;

/// An animation's frames, decoded one at a time; a still image is one frame. The bytes must outlive it.
Animation read_animation(ByteSpan bytes, const ReadOptions& options = {});

}  // namespace lcdfb::draw
