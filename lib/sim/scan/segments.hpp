#pragma once

#include <cstdint>
#include <random>
#include <span>
#include <vector>

namespace lcdfb::sim::scan {

/// The outputs of one NT7701.
inline constexpr int nt7701_outputs = 160;

/// NT7701 in segment mode, chained through EIO. The first has its enable input tied low.
class SegmentCascade {
public:
    /// As many chips as `outputs` need, on a bus of 4 or 8 bits.
    SegmentCascade(int outputs, int bus_bits);

    /// XCK falls.
    void clock(std::uint8_t data);
    /// LP falls: the data latches go to the outputs, and the first chip listens again.
    void latch(bool display_on);
    /// DISPOFF falls. It leaves the data latches alone.
    void clear_outputs();
    void scramble(std::mt19937& random);

    /// The line latches of all the chips, with the first bit that was sent on top of the first byte.
    std::span<const std::uint8_t> outputs() const { return line_latches_; }

private:
    static constexpr int bytes_a_chip = nt7701_outputs / 8;

    int bus_bits_;
    int chips_;
    std::vector<std::uint8_t> data_latches_;
    std::vector<std::uint8_t> line_latches_;
    /// The chip that EIO has selected; past the last, nobody listens.
    int selected_chip_ = 0;
    int bytes_taken_ = 0;
    /// A 4-bit bus reaches the data latch 8 bits at a time, so a lone nibble at a line's end is lost.
    bool has_first_nibble_ = false;
    std::uint8_t first_nibble_ = 0;
};

}  // namespace lcdfb::sim::scan
