#include "image/framing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace lcdfb::lcdctl {
namespace {

/// Along one axis: which part of the image goes to how many pixels of the glass.
struct Axis {
    double start = 0;
    double length = 0;
    int count = 0;

    double step() const { return length / count; }
};

struct Plan {
    Axis x;
    Axis y;
};

Axis plan_axis(int start, int length, double scale, int room) {
    if (length * scale <= room) {
        return {1.0 * start, 1.0 * length, std::max(1, static_cast<int>(std::lround(length * scale)))};
    }
    return {start + (length - room / scale) / 2, room / scale, room};
}

Size before_turning(const Framing& framing, Size glass) {
    return swaps_sides(turn_by(framing.rotate)) ? Size{glass.height, glass.width} : glass;
}

Plan plan_for(Size image, const Framing& framing, Size room) {
    const Region crop = framing.crop.value_or(Region{0, 0, image});
    const int width = std::min(crop.size.width, image.width - crop.left);
    const int height = std::min(crop.size.height, image.height - crop.top);
    if (width < 1 || height < 1) {
        throw ImageError{
            fmt::format("--crop lies outside the picture; keep it within {}x{}", image.width, image.height)};
    }
    double across = 1.0 * room.width / width;
    double down = 1.0 * room.height / height;
    if (framing.scaling == Scaling::fit) {
        across = down = std::min(across, down);
    } else if (framing.scaling == Scaling::fill) {
        across = down = std::max(across, down);
    } else if (framing.scaling == Scaling::none) {
        across = down = 1;
    }
    return {plan_axis(crop.left, width, across, room.width), plan_axis(crop.top, height, down, room.height)};
}

Axis reduced(Axis axis, int decoded, int full) {
    return {axis.start * decoded / full, axis.length * decoded / full, axis.count};
}

/// Calls `add(source pixel, weight)` for what one pixel of the glass covers. Enlarging takes the nearest
/// pixel, which keeps icons crisp.
template <typename Add>
void cover(const Axis& axis, int index, int limit, Add add) {
    const double from = axis.start + index * axis.step();
    const double to = from + axis.step();
    if (axis.step() <= 1) {
        return add(std::min(static_cast<int>((from + to) / 2), limit - 1), 1.0F);
    }
    for (int source = static_cast<int>(from); source < to && source < limit; ++source) {
        add(source,
            static_cast<float>((std::min(to, source + 1.0) - std::max(from, 1.0 * source)) / axis.step()));
    }
}

Picture resample(const Picture& source, const Plan& plan) {
    Picture result{{plan.x.count, plan.y.count}};
    std::vector<float> sums(source.width);
    for (int y = 0; y < result.height; ++y) {
        std::fill(sums.begin(), sums.end(), 0.0F);
        cover(plan.y, y, source.height, [&](int row, float weight) {
            std::transform(sums.begin(), sums.end(), source.row(row), sums.begin(),
                           [=](float sum, std::uint8_t shade) { return sum + weight * shade; });
        });
        for (int x = 0; x < result.width; ++x) {
            float shade = 0.5F;
            cover(plan.x, x, source.width, [&](int column, float weight) { shade += weight * sums[column]; });
            result.row(y)[x] = static_cast<std::uint8_t>(std::min(shade, 255.0F));
        }
    }
    return result;
}

/// Averaging softens edges, and dithering then loses them. Flat areas keep their tone.
Picture sharpened(const Picture& soft) {
    Picture result{soft.size()};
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

void adjust_tones(Picture& picture, const Framing& framing) {
    int darkest = black;
    int lightest = white;
    if (framing.normalize) {
        // A few stray pixels must not decide the range.
        std::vector<std::uint8_t> sorted = picture.pixels;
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
        tones[shade] = std::lround(255 * std::pow(framing.invert ? 1 - level : level, 1 / framing.gamma));
    }
    for (std::uint8_t& shade : picture.pixels) {
        shade = tones[shade];
    }
}

}  // namespace

ReadOptions read_options(const Framing& framing, Size glass) {
    // What is transparent must be blank after inverting too.
    return {.background = framing.invert ? black : white, .reduction = [=](Size image) {
                const Plan plan = plan_for(image, framing, before_turning(framing, glass));
                return std::min(plan.x.step(), plan.y.step());
            }};
}

Picture frame_image(const Image& image, const Framing& framing, Size glass) {
    const Size room = before_turning(framing, glass);
    const Plan plan = plan_for(image.full_size, framing, room);
    Picture scaled = resample(image.picture, {reduced(plan.x, image.picture.width, image.full_size.width),
                                              reduced(plan.y, image.picture.height, image.full_size.height)});
    if (std::min(plan.x.step(), plan.y.step()) > 1) {
        scaled = sharpened(scaled);
    }
    adjust_tones(scaled, framing);

    Picture result{room};
    for (int y = 0; y < scaled.height; ++y) {
        std::copy_n(scaled.row(y), scaled.width,
                    result.row((room.height - scaled.height) / 2 + y) + (room.width - scaled.width) / 2);
    }
    return oriented(std::move(result), turn_by(framing.rotate));
}

}  // namespace lcdfb::lcdctl
