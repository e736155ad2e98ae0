#include "draw/plugins/images/animation_canvas.hpp"

#include <algorithm>

#include "draw/formats/decoding.hpp"
#include "draw/formats/row_collector.hpp"

namespace lcdfb::draw {

AnimationCanvas::AnimationCanvas(Size size, const ReadOptions& options, Orientation orientation,
                                 std::int64_t decoder_memory)
    : options_{options},
      orientation_{orientation},
      // A player holds the last frame while the next is made and turned.
      memory_{decoder_memory + pixel_count(size) +
              3 * pixel_count(working_size(size, orientation, options))} {
    check_memory(memory_, options);
    image_ = Image{size, options.background};
}

void AnimationCanvas::start_frame(Rect area, Disposal disposal, Blending blending) {
    if (disposal_ == Disposal::clear) {
        image_.fill(area_.x, area_.y, {area_.width, area_.height}, options_.background);
    } else if (disposal_ == Disposal::restore) {
        image_.paste(area_.x, area_.y, covered_);
    }
    const Size size{std::min(area.width, image_.width - area.x),
                    std::min(area.height, image_.height - area.y)};
    area_ = size.width > 0 && size.height > 0 ? Rect{area.x, area.y, size.width, size.height} : Rect{};
    disposal_ = disposal;
    covered_ = {};
    if (disposal == Disposal::restore) {
        check_memory(memory_ + pixel_count({area_.width, area_.height}), options_);
        covered_ = Image{{area_.width, area_.height}};
        for (int y = 0; y < area_.height; ++y) {
            std::copy_n(image_.row(area_.y + y) + area_.x, area_.width, covered_.row(y));
        }
    }
    if (blending == Blending::replace) {
        image_.fill(area_.x, area_.y, {area_.width, area_.height}, options_.background);
    }
}

void AnimationCanvas::paint(int y, ByteSpan rgba, int left, int step) {
    if (y >= area_.height) {
        return;
    }
    std::uint8_t* row = image_.row(area_.y + y) + area_.x;
    for (int x = left; x < area_.width && rgba.size() >= 4; x += step, rgba = rgba.subspan(4)) {
        row[x] = blend(luminance(rgba[0], rgba[1], rgba[2]), rgba[3], row[x]);
    }
}

AnimationFrame AnimationCanvas::frame(std::chrono::milliseconds delay) const {
    using namespace std::chrono_literals;
    RowCollector collector{size(), options_, orientation_};
    for (int y = 0; y < image_.height; ++y) {
        collector.add(y, {image_.row(y), static_cast<std::size_t>(image_.width)});
    }
    // Browsers give a frame without a real delay a tenth of a second, and files are made for that.
    return {collector.finish(), delay <= 10ms ? 100ms : delay};
}

}  // namespace lcdfb::draw
