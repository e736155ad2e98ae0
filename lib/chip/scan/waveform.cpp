#include "chip/scan/waveform.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "chip/scan/timing.hpp"

namespace lcdfb::chip::scan {
namespace {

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
    return {std::vector<std::uint64_t>(static_cast<std::size_t>(lines() + 1) * groups_ * quads_)};
}

template <typename Level>
void Waveform::encode_rows(Level level_at, bool invert, EncodedPicture& picture) const {
    const Glass& glass = spec_.glass;
    const int rows_of_half = spec_.common_mode == CommonMode::dual ? glass.height / 2 : glass.height;
    const int phases = phases_;
    std::ranges::fill(picture.cells, 0);
    for (int row = 0; row < glass.height; ++row) {
        const bool lower = row >= rows_of_half;
        const int line = (glass.common_offset + row % rows_of_half) % lines();
        const int y = glass.mirror_y ? glass.height - 1 - row : row;
        std::uint64_t* cells = &picture.cells[(line * groups_ + (lower && spec_.dual_scan ? 1 : 0)) * quads_];
        unsigned segment = lower ? spec_.lower_segment_offset : glass.segment_offset;
        int shift = row * row_step_ % phases;
        std::uint64_t cell = 0;
        for (int column = 0; column < glass.width; ++column, ++segment) {
            const int level = level_at(glass.mirror_x ? glass.width - 1 - column : column, y);
            cell = cell << 1 | patterns_[shift * most_levels + (invert ? phases - level : level)];
            shift += column_step_;
            shift -= shift >= phases ? phases : 0;
            if (segment % 4 == 3) {
                cells[segment / 4] |= cell;
                cell = 0;
            }
        }
        if (segment % 4 != 0) {
            cells[segment / 4] |= cell << (4 - segment % 4);
        }
    }
}

void Waveform::encode(const Frame& frame, bool invert, EncodedPicture& picture) const {
    const int darkest = phases_;
    if (const auto* gray = std::get_if<pixel::Graymap>(&frame)) {
        encode_rows([&](int x, int y) { return std::min<int>(gray->at(x, y), darkest); }, invert, picture);
    } else {
        const auto& bits = std::get<pixel::Bitmap>(frame);
        encode_rows([&](int x, int y) { return bits.at(x, y) ? darkest : 0; }, invert, picture);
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
    constexpr std::uint64_t one_segment = 0x1111'1111'1111'1111;
    constexpr std::uint32_t even_frames = 0x5555'5555;
    const std::uint64_t always_dark = one_segment >> 4 * (most_levels - phases_);
    std::uint32_t harmless = (1U << cycle_frames()) - 1;
    for (std::size_t index = 0; index < before.cells.size() && harmless != 1; ++index) {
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
