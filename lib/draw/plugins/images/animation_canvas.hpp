#pragma once

#include "draw/formats/reader.hpp"

namespace lcdfb::draw {

/// What becomes of a frame's area before the next frame is painted.
enum class Disposal { keep, clear, restore };
/// Whether a frame's transparent pixels show the frame before it, or the background.
enum class Blending { over, replace };

/// The picture that the frames of a GIF, an animated PNG or an animated WebP are painted on. The background
/// is known from the start, so it needs no alpha channel.
class AnimationCanvas {
public:
    /// `decoder_memory` is what the caller needs beside it. Throws ImageError if both are too much.
    AnimationCanvas(Size size, const ReadOptions& options, Orientation orientation = Orientation::upright,
                    std::int64_t decoder_memory = 0);

    Size size() const { return image_.size(); }
    /// Disposes of the last frame. What lies outside the canvas is cut off.
    void start_frame(Rect area, Disposal disposal, Blending blending);
    /// Paints every `step`th pixel of the frame's row `y` from `left` on, from red, green, blue and alpha.
    void paint(int y, ByteSpan rgba, int left = 0, int step = 1);
    AnimationFrame frame(std::chrono::milliseconds delay) const;

private:
    ReadOptions options_;
    Orientation orientation_;
    std::int64_t memory_;
    Image image_;
    Rect area_;
    Disposal disposal_ = Disposal::keep;
    /// What `area_` held before, for Disposal::restore.
    Image covered_;
};

}  // namespace lcdfb::draw
