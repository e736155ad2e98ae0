#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "chip/scan/spec.hpp"

namespace lcdfb::chip::scan {

/// What the data lines carry at one clock: D0 is bit 0, and a dual-scan module's lower group follows the
/// upper.
using DataWord = std::uint16_t;

/// A picture in the order of the wires, with every phase of its grey cycle.
struct EncodedPicture {
    /// One for four segments of a line. Nibble n has them in phase n, with the first segment in its top bit.
    std::vector<std::uint64_t> cells;
    /// The lines that the last encode() has written; all of them after the first.
    std::vector<bool> rewritten_lines;
    /// What it was encoded from, so that the next encode() can pass over the pixels that are the same.
    Frame source;
    /// Nothing before the first encode().
    std::optional<bool> inverted;
};

/// The one description of what goes to the module; the engines only time it.
///
///     XCK  _-_-_-_-_____-_-_-_-____     A line's data is read as XCK falls.
///     LP   _________-___________-__     LP's fall shows it, and selects the next COM output,
///     FLM  _________---____________     or COM 0 where FLM is high.
///     FR   __________--------------     FR changes as LP falls.
///
/// Over a cycle of frames, each line is shown in each grey phase once with FR high and once with FR low. So
/// every pixel's drive averages to no DC, as long as the picture changes only between cycles, or where
/// FrameOrder finds it harmless.
class Waveform {
public:
    /// What goes with a line's LP pulse.
    struct Latch {
        bool flm = false;
        bool fr = false;
    };

    explicit Waveform(const ScanSpec& spec);

    int lines() const { return spec_.lines; }
    /// The XCK pulses of a line.
    int clocks() const { return quads_ * 4 / spec_.data_bits; }
    int word_bits() const { return spec_.data_bits * groups_; }
    int cycle_frames() const { return 2 * phases_; }
    bool reverses_fr_within_frames() const { return spec_.fr_lines > 0; }
    std::uint64_t frame_bytes() const { return std::uint64_t{1} * lines() * clocks() * word_bits() / 8; }
    /// The frame rate at which XCK never pauses and has the datasheet's shortest period.
    double limit_hz() const;

    EncodedPicture blank_picture() const;
    /// Overwrites a picture that came from blank_picture().
    void encode(const Frame& frame, bool invert, EncodedPicture& picture) const;

    /// Fills `words`, one for each clock. Line number lines() is a blank one that selects no row of the
    /// glass.
    void words(const EncodedPicture& picture, std::uint64_t frame, int line, std::span<DataWord> words) const;
    Latch latch(std::uint64_t frame, int line) const;

    /// For a frame in the first half of a cycle: the one in the second half with its phase, and the other FR.
    int counterpart(int frame) const;
    /// Bit n tells whether `after` can take the place of `before` from frame n of a cycle on, with no DC left
    /// on any pixel at its end. That is so where each pixel has had the same charge from both until then.
    std::uint32_t harmless_changes(const EncodedPicture& before, const EncodedPicture& after) const;

private:
    int line_of(int row) const;
    template <typename Picture>
    void encode_changes(const Picture& next, bool invert, EncodedPicture& picture) const;
    template <typename Picture>
    void encode_pixels(const Picture& next, int y, int left, int right, EncodedPicture& picture) const;
    int phase(std::uint64_t frame) const;
    /// For two pixels, each as a value of `patterns_`: the frames before which they have had the same charge.
    std::uint32_t frames_of_equal_charge(std::uint64_t one, std::uint64_t other) const;

    const ScanSpec& spec_;
    int groups_;
    int quads_;
    int phases_;
    /// For each shift in time and each level: bit 0 of nibble n tells whether it is dark in phase n.
    std::vector<std::uint64_t> patterns_;
    /// How the shift grows from one pixel to the next, and from one row to the next.
    int column_step_ = 0;
    int row_step_ = 0;
};

}  // namespace lcdfb::chip::scan
