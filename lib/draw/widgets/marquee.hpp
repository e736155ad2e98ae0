#pragma once

#include <vector>

#include "draw/text/layout.hpp"

namespace lcdfb::draw {

/// Lines in a box. Those that are too long for it go round, a pixel at a time.
class PixelMarquee {
public:
    struct Pace {
        /// A cell is as wide as the font's letters are on average.
        double cells_a_second = 1;
        /// At the start of each pass, in seconds.
        double pause = 0;
    };

    PixelMarquee(const TextLines& lines, Font& font, Size box, Alignment alignment, Pace pace);

    bool moves() const { return !strips_.empty(); }
    double seconds_a_pixel() const { return 1 / pixels_a_second_; }
    /// The box so long after the start.
    Image at(double seconds) const;

private:
    /// A line and the gap after it.
    struct Strip {
        Image image;
        int top = 0;
        /// It is read from the right, and so moves to the right.
        bool right_to_left = false;
    };

    Image still_;
    std::vector<Strip> strips_;
    double pixels_a_second_;
    double pause_;
};

}  // namespace lcdfb::draw
