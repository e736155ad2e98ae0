#include "sim/scan/segments.hpp"

#include <algorithm>
#include <functional>

namespace lcdfb::sim::scan {

SegmentCascade::SegmentCascade(int outputs, int bus_bits)
    : bus_bits_{bus_bits},
      chips_{(outputs + nt7701_outputs - 1) / nt7701_outputs},
      data_latches_(chips_ * bytes_a_chip),
      line_latches_(chips_ * bytes_a_chip) {}

void SegmentCascade::clock(std::uint8_t data) {
    if (selected_chip_ == chips_) {
        return;
    }
    if (bus_bits_ == 4) {
        has_first_nibble_ = !has_first_nibble_;
        if (has_first_nibble_) {
            first_nibble_ = data;
            return;
        }
        data = (first_nibble_ << 4) | (data & 0x0F);
    }
    data_latches_[selected_chip_ * bytes_a_chip + bytes_taken_] = data;
    if (++bytes_taken_ == bytes_a_chip) {
        bytes_taken_ = 0;
        ++selected_chip_;
    }
}

void SegmentCascade::latch(bool display_on) {
    if (display_on) {
        std::copy(data_latches_.begin(), data_latches_.end(), line_latches_.begin());
    }
    selected_chip_ = 0;
    bytes_taken_ = 0;
    has_first_nibble_ = false;
}

void SegmentCascade::clear_outputs() {
    std::fill(line_latches_.begin(), line_latches_.end(), 0);
}

void SegmentCascade::scramble(std::mt19937& random) {
    std::generate(data_latches_.begin(), data_latches_.end(), std::ref(random));
    std::generate(line_latches_.begin(), line_latches_.end(), std::ref(random));
    selected_chip_ = random() % chips_;
    bytes_taken_ = random() % bytes_a_chip;
    has_first_nibble_ = (random() & 1) != 0;
}

}  // namespace lcdfb::sim::scan
