#pragma once

#include <cstdint>
#include <vector>

#include "chip/scan/heartbeat.hpp"
#include "chip/scan/row_timing.hpp"

namespace lcdfb::chip::scan {

/// Plays the waveform on a link with a given timing, a frame at a time. Once made, it allocates nothing.
class Scanner {
public:
    /// What a frame took, from the latch before it to its own last.
    struct FrameStatistics {
        io::Duration time{};
        /// The time with FR high less the time with FR low.
        io::Duration fr_excess{};
        /// The rows that were selected a quarter longer than they should be, or more.
        std::uint64_t late_rows = 0;
    };

    Scanner(const Waveform& waveform, ScanLink& link, ScanClock& clock, const RowTiming& row_timing,
            Heartbeat& heartbeat);

    /// Returns with the frame's last line selected, so the next call must follow at once. Where a stall has
    /// held FR at one level, the rows with the other level are stretched until that is made up for.
    FrameStatistics scan(const EncodedPicture& picture, std::uint64_t frame);

private:
    void sleep();
    /// Decides `stretch_` for a pair of frames.
    void plan_repayment();

    const Waveform& waveform_;
    ScanLink& link_;
    ScanClock& clock_;
    RowTiming row_timing_;
    Heartbeat& heartbeat_;
    std::vector<DataWord> words_;
    /// Of the line that is selected now.
    io::Time latched_{};
    io::Time deadline_{};
    bool fr_ = false;
    bool started_ = false;
    io::Time woken_{};
    /// All the time so far with FR high, less that with FR low.
    io::Duration fr_debt_{};
    /// The share by which lines with FR low are longer; below 0, those with FR high.
    double stretch_ = 0;
    /// How long the line that is selected now should be.
    io::Duration planned_ = row_timing_.row;
};

}  // namespace lcdfb::chip::scan
