#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "io/clock.hpp"

namespace lcdfb::sim::scan {

/// The liquid crystal of one row: how dark its pixels are, and the charge that their drive leaves.
class CrystalRow {
public:
    /// It remembers the last `exposure` selections.
    CrystalRow(int width, int exposure);

    /// Its common is selected, while its pixels are on `segments` from bit `first` on.
    void select(std::span<const std::uint8_t> segments, int first);
    /// Ends the selection. `polarity` is the part of `time` with FR high, less the part with FR low.
    /// Returns whether the charge has passed what changing pictures can explain.
    bool deselect(io::Duration time, io::Duration polarity);
    /// It has had no drive for long.
    void fade();

    bool was_last_dark(int x) const { return is_dark(newest_, x); }
    /// Writes each pixel's darkness, from 0 to 255.
    void darkness(std::span<std::uint8_t> levels) const;

    /// The charge of the row and of its worst pixel, as shares of the time that it was selected.
    double row_dc() const;
    double worst_pixel_dc() const;
    void forget_charge();

private:
    bool is_dark(int selection, int x) const {
        return (history_[selection * stride_ + x / 8] & (0x80 >> (x % 8))) != 0;
    }
    void accumulate_charge();
    std::int64_t worst_charge() const;

    int width_;
    int stride_;
    int exposure_;
    /// A ring of the last selections, one bit a pixel.
    std::vector<std::uint8_t> history_;
    int newest_ = 0;

    /// In nanoseconds. While the row's pixels stay the same, their charge gathers in `pending_charge_`.
    std::vector<std::int64_t> pixel_charge_;
    std::int64_t pending_charge_ = 0;
    std::int64_t row_charge_ = 0;
    std::int64_t selected_time_ = 0;
    std::int64_t selections_ = 0;
    std::vector<std::uint8_t> incoming_;
};

}  // namespace lcdfb::sim::scan
