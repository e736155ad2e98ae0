#include "draw/widgets/marquee.hpp"

#include <algorithm>
#include <cmath>

#include "draw/text/script.hpp"

namespace lcdfb::draw {
namespace {

constexpr int gap_cells = 3;
constexpr int widest_strip = 32768;

int cell_width_of(Font& font) {
    constexpr std::u32string_view sample = U"0123456789";
    return std::max(1, font.width(sample) / static_cast<int>(sample.size()));
}

}  // namespace

PixelMarquee::PixelMarquee(const TextLines& lines, Font& font, Size box, Alignment alignment, Pace pace)
    : pixels_a_second_{pace.cells_a_second * cell_width_of(font)}, pause_{pace.pause} {
    TextLines fitting = lines;
    const int pitch = font.height();
    int top = aligned(alignment.vertical, static_cast<int>(lines.size()) * pitch, box.height);
    for (auto line = fitting.begin(); line != fitting.end() && top < box.height; ++line, top += pitch) {
        if (const int width = font.width(*line); width > box.width) {
            const bool right_to_left = starts_right_to_left(*line);
            const Size size{std::min(width, widest_strip) + gap_cells * cell_width_of(font),
                            std::min(pitch, box.height - top)};
            strips_.push_back({draw_lines({*line}, font, size, {right_to_left ? Align::end : Align::start}),
                               top, right_to_left});
            line->clear();
        }
    }
    still_ = draw_lines(fitting, font, box, alignment);
}

Image PixelMarquee::at(double seconds) const {
    Image image = still_;
    for (const Strip& strip : strips_) {
        const int length = strip.image.width;
        const double moving = std::fmod(seconds, pause_ + length / pixels_a_second_) - pause_;
        const int moved = static_cast<int>(std::max(moving, 0.0) * pixels_a_second_) % length;
        const int first = strip.right_to_left ? 2 * length - image.width - moved : moved;
        for (int y = 0; y < strip.image.height; ++y) {
            for (int x = 0; x < image.width; ++x) {
                image.row(strip.top + y)[x] = strip.image.row(y)[(first + x) % length];
            }
        }
    }
    return image;
}

}  // namespace lcdfb::draw
