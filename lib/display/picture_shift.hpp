#pragma once

#include "chip/driver.hpp"

namespace lcdfb::display {

/// Walks a picture round its place, so that the same pixels of an OLED are not lit all the time. What moves
/// off the glass is lost, and blank pixels come in.
class PictureShift {
public:
    /// Moves it by one pixel.
    void step() { ++steps_; }
    /// The result lasts until the next call, or for as long as `picture`.
    const chip::Frame& apply(const chip::Frame& picture);

private:
    unsigned steps_ = 0;
    chip::Frame shifted_;
};

}  // namespace lcdfb::display
