#include "chip/scan/waveform.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

#include "chip/scan/timing.hpp"
#include "pixel/differences.hpp"

namespace lcdfb::chip::scan {
namespace {

// The last segment of a cell, in every phase.
constexpr std::uint64_t one_segment = 0x1111'1111'1111'1111;

constexpr int most_levels = 16;

// The data latch takes 8 bits at a time and moves on every 16, so a line is a whole number of those.
int quads_in_a_line(const ScanSpec& spec) {
    const int first = spec.common_mode == CommonMode::dual
                          ? std::max(spec.glass.segment_offset, spec.lower_segment_offset)
                          : spec.glass.segment_offset;
    return (first + spec.glass.width + 15) / 16 * 4;
}

// A step that visits every phase, and is as near as can be to a share of the cycle.
int step_near(int phases, double share) {
    int best = 1;
    for (int step = 2; step < phases; ++step) {
        if (std::gcd(step, phases) == 1 &&
            std::abs(step - share * phases) < std::abs(best - share * phases)) {
            best = step;
        }
    }
    return best % phases;
}

}  // namespace

Waveform::Waveform(const ScanSpec& spec)
    : spec_{spec},
      groups_{spec.dual_scan ? 2 : 1},
      quads_{quads_in_a_line(spec)},
      phases_{spec.gray_levels - 1},
      patterns_(static_cast<std::size_t>(phases_) * most_levels),
      column_step_{step_near(phases_, 0.1)},
      row_step_{step_near(phases_, 0.3)} {
    // A level's dark phases are spread evenly over the cycle. Neighbours run through it shifted, so that an
    // even area has the same share of dark pixels in every frame, in each row and in each column.
    for (int shift = 0; shift < phases_; ++shift) {
        for (int level = 0; level <= phases_; ++level) {
            for (int phase = 0; phase < phases_; ++phase) {
                const bool dark = (phase + shift) * level % phases_ < level;
                patterns_[shift * most_levels + level] |= std::uint64_t{dark} << (4 * phase);
            }
        }
    }
}

double Waveform::limit_hz() const {
    return rate_of(spec_.timing().clock_period * clocks() * lines());
}

EncodedPicture Waveform::blank_picture() const {
    const Glass& glass = spec_.glass;
    return {std::vector<std::uint64_t>(static_cast<std::size_t>(lines() + 1) * groups_ * quads_),
            std::vector<bool>(lines() + 1),
            spec_.gray_levels > 2 ? Frame{pixel::Graymap{glass.width, glass.height, spec_.gray_levels}}
                                  : Frame{pixel::Bitmap{glass.width, glass.height}}};
}

int Waveform::line_of(int row) const {
    const Glass& glass = spec_.glass;
    return (glass.common_offset +
            row % (spec_.common_mode == CommonMode::dual ? glass.height / 2 : glass.height)) %
           lines();
}

template <typename Picture>
void Waveform::encode_changes(const Picture& next, bool invert, EncodedPicture& picture) const {
    constexpr int pixels_in_a_byte = std::is_same_v<Picture, pixel::Bitmap> ? 8 : 1;
    const bool is_known = picture.inverted == invert && std::holds_alternative<Picture>(picture.source);
    picture.rewritten_lines.assign(lines() + 1, !is_known);
    if (!is_known) {
        picture.source = next;
        picture.inverted = invert;
    }
    for (int y = 0; y < next.height(); ++y) {
        const auto known = std::get<Picture>(picture.source).row(y);
        const auto [first, end] = is_known ? pixel::copy_differing_bytes(next.row(y), known)
                                           : pixel::ByteRange{0, std::ssize(known)};
        if (first < end) {
            encode_pixels(next, y, static_cast<int>(first) * pixels_in_a_byte,
                          std::min(static_cast<int>(end) * pixels_in_a_byte, next.width()), picture);
        }
    }
}

template <typename Picture>
void Waveform::encode_pixels(const Picture& next, int y, int left, int right, EncodedPicture& picture) const {
    const Glass& glass = spec_.glass;
    const int phases = phases_;
    const int scale = std::is_same_v<Picture, pixel::Bitmap> ? phases : 1;
    const bool invert = picture.inverted == true;
    const int row = glass.mirror_y ? glass.height - 1 - y : y;
    const bool lower = spec_.common_mode == CommonMode::dual && row >= glass.height / 2;
    const int line = line_of(row);
    picture.rewritten_lines[line] = true;

    std::uint64_t* cells = &picture.cells[(line * groups_ + (lower && spec_.dual_scan ? 1 : 0)) * quads_];
    const int first = glass.mirror_x ? glass.width - right : left;
    const int end = first + right - left;
    unsigned segment = (lower ? spec_.lower_segment_offset : glass.segment_offset) + first;
    int shift = (row * row_step_ + first * column_step_) % phases;
    std::uint64_t cell = 0;
    std::uint64_t mask = 0;
    for (int column = first; column < end; ++column, ++segment) {
        const int level =
            std::min(next.at(glass.mirror_x ? glass.width - 1 - column : column, y) * scale, phases);
        cell = cell << 1 | patterns_[shift * most_levels + (invert ? phases - level : level)];
        mask = mask << 1 | one_segment;
        if (const unsigned place = 3 - segment % 4; place == 0 || column + 1 == end) {
            cells[segment / 4] = (cells[segment / 4] & ~(mask << place)) | cell << place;
            cell = mask = 0;
        }
        shift += column_step_;
        shift -= shift >= phases ? phases : 0;
    }
}

void Waveform::encode(const Frame& frame, bool invert, EncodedPicture& picture) const {
    if (const auto* gray = std::get_if<pixel::Graymap>(&frame)) {
        encode_changes(*gray, invert, picture);
    } else {
        encode_changes(std::get<pixel::Bitmap>(frame), invert, picture);
    }
}

int Waveform::phase(std::uint64_t frame) const {
    // An even number of phases would give each one always the same FR, so every second round slips by one.
    const int index = static_cast<int>(frame % cycle_frames());
    return (index + (phases_ % 2 == 0 && index >= phases_ ? 1 : 0)) % phases_;
}

int Waveform::counterpart(int frame) const {
    return phases_ + (phases_ % 2 == 0 ? (frame + phases_ - 1) % phases_ : frame);
}

std::uint32_t Waveform::harmless_changes(const EncodedPicture& before, const EncodedPicture& after) const {
    constexpr std::uint32_t even_frames = 0x5555'5555;
    const std::uint64_t always_dark = one_segment >> 4 * (most_levels - phases_);
    std::uint32_t harmless = (1U << cycle_frames()) - 1;
    for (std::size_t index = 0; index < before.cells.size() && harmless != 1; ++index) {
        if (index % quads_ == 0 &&
            std::memcmp(&before.cells[index], &after.cells[index], quads_ * sizeof before.cells[0]) == 0) {
            index += quads_ - 1;
            continue;
        }
        for (int segment = 0; segment < 4 && before.cells[index] != after.cells[index]; ++segment) {
            const std::uint64_t was = before.cells[index] >> segment & one_segment;
            const std::uint64_t is = after.cells[index] >> segment & one_segment;
            if ((was == 0 || is == 0) && (was | is) == always_dark) {
                // Black and white are the usual case, and need no counting.
                harmless &= even_frames;
            } else if (was != is) {
                harmless &= frames_of_equal_charge(was, is);
            }
        }
    }
    return harmless;
}

std::uint32_t Waveform::frames_of_equal_charge(std::uint64_t one, std::uint64_t other) const {
    std::uint32_t equal = 0;
    int difference = 0;
    for (int frame = 0; frame < cycle_frames(); ++frame) {
        equal |= difference == 0 ? 1U << frame : 0;
        const int shift = 4 * phase(frame);
        const int step = static_cast<int>(one >> shift & 1) - static_cast<int>(other >> shift & 1);
        difference += frame % 2 == 0 ? step : -step;
    }
    return equal;
}

void Waveform::words(const EncodedPicture& picture, std::uint64_t frame, int line,
                     std::span<DataWord> words) const {
    const int shift = 4 * phase(frame);
    const auto nibble = [shift](std::uint64_t cell) { return static_cast<unsigned>(cell >> shift) & 15U; };
    const int bits = spec_.data_bits;
    const std::uint64_t* cells = &picture.cells[line * groups_ * quads_];
    std::ranges::fill(words, 0);
    for (int group = 0; group < groups_; ++group) {
        for (DataWord& word : words) {
            unsigned value = nibble(*cells++);
            if (bits == 8) {
                value = value << 4 | nibble(*cells++);
            }
            word |= value << (group * bits);
        }
    }
}

Waveform::Latch Waveform::latch(std::uint64_t frame, int line) const {
    std::uint64_t reversals = frame;
    if (spec_.fr_lines > 0) {
        // A row after a reversal of FR is a little paler, so the reversals move on with each cycle.
        reversals += (line + frame / cycle_frames() % spec_.fr_lines) / spec_.fr_lines;
    }
    return {.flm = line == 0, .fr = reversals % 2 == 0};
}

}  // namespace lcdfb::chip::scan
