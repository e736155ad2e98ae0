#pragma once

#include <span>
#include <vector>

#include "config/config.hpp"
#include "layers/area.hpp"

namespace lcdfb::daemon {

/// What a layer adds to the picture.
struct PlacedFrame {
    /// Upright, of the picture's kind, and of the size of `area`.
    const chip::Frame* frame = nullptr;
    Area area;
    bool opaque = true;
};

/// Makes `known` the same as `frame`, whose rows are `width` wide. Returns an area that has all that
/// differed.
Area copy_changes(const chip::Frame& frame, int width, chip::Frame& known);

/// Keeps a display's picture, and turns it as the glass is mounted. Once made, it allocates nothing for
/// pixels.
class Composer {
public:
    explicit Composer(const config::DisplayConfig& config);

    /// Works out an area anew. The first of `layers` is the bottom one, and the last the highest. Returns
    /// whether the picture has changed.
    bool compose(std::span<const PlacedFrame> layers, Area damage);
    const chip::Frame& picture() const { return rotation_ == pixel::Rotation::none ? upright_ : turned_; }

private:
    // Each returns the part of `damage` that has changed, or a little more.
    Area compose_part(pixel::Bitmap& picture, std::span<const PlacedFrame> layers, Area damage);
    Area compose_part(pixel::Graymap& picture, std::span<const PlacedFrame> layers, Area damage);
    static Area compose_part(chip::TextFrame& picture, std::span<const PlacedFrame> layers, Area damage);
    void turn(Area changed);

    pixel::Rotation rotation_;
    Area glass_;
    chip::Frame upright_;
    chip::Frame turned_;
    std::vector<std::uint8_t> row_;
};

}  // namespace lcdfb::daemon
