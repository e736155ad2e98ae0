#pragma once

#include <functional>
#include <random>
#include <string_view>
#include <vector>

#include "sim/scan/crystal.hpp"
#include "sim/scan/module.hpp"
#include "sim/violation.hpp"

namespace lcdfb::sim::scan {

/// The common drivers' shift register, and the glass between them and the segments.
class ScannedGlass {
public:
    /// The outputs that drive one half of the glass, from bit `first` on.
    struct SegmentOutputs {
        std::span<const std::uint8_t> outputs;
        int first = 0;
    };

    /// `halves` has one entry, or two for a dual module. `module` and the outputs outlive the glass.
    ScannedGlass(const ScanModule& module, std::vector<SegmentOutputs> halves, ViolationReporter report);

    /// Lets time pass on the lit glass, with FR at this level.
    void drive(io::Duration time, bool fr);
    /// LP falls on the lit glass, and the segments have just been latched.
    void shift(bool flm);
    /// DISPOFF or VLCD has gone low.
    void go_dark();
    void scramble(std::mt19937& random);

    pixel::Graymap view() const;
    ScanMeasurement measurement() const;
    void restart_measurement();
    void watch_frames(std::function<void(const pixel::Bitmap&)> watcher) { watcher_ = std::move(watcher); }

private:
    /// The row of each half that a common drives, or -1.
    int row_of(int common) const;
    void end_selections(bool whole);
    void begin_selections();
    void end_frame();
    void time_row(io::Duration time);
    pixel::Bitmap last_frame() const;

    const ScanModule& module_;
    std::vector<SegmentOutputs> halves_;
    ViolationReporter report_;
    int rows_a_half_;
    int lines_;
    /// The last common that has a row on it.
    int last_common_;

    /// The commons whose bit of the shift register is set.
    std::vector<int> selected_;
    /// The rows of the upper half, then those of the lower.
    std::vector<CrystalRow> rows_;
    std::uint64_t shifts_ = 0;
    std::vector<std::uint64_t> last_selected_;
    /// Until then, stray bits are the work of noise and not of the host.
    std::uint64_t noisy_until_ = 0;

    io::Duration selection_time_{};
    io::Duration selection_polarity_{};
    io::Duration shortest_in_frame_ = io::Duration::max();
    io::Duration longest_in_frame_{};

    struct RunningSums {
        std::uint64_t frames = 0;
        io::Duration lit_time{};
        io::Duration polarity{};
        io::Duration first_frame_end{};
        io::Duration last_frame_end{};
        io::Duration shortest_row = io::Duration::max();
        io::Duration longest_row{};
    } sums_;
    std::function<void(const pixel::Bitmap&)> watcher_;
};

}  // namespace lcdfb::sim::scan
