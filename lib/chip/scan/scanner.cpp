#include "chip/scan/scanner.hpp"

#include <algorithm>

namespace lcdfb::chip::scan {

using namespace std::chrono_literals;

namespace {

// Where FR changes within a frame, its rows are stretched unevenly, which must stay too little to be seen.
constexpr double most_stretch_of_frames = 1.0 / 6;
constexpr double most_stretch_of_rows = 1.0 / 11;
// Older charge has leaked away, and to repay it would be DC in its turn.
constexpr io::Duration most_fr_debt = 1s;

}  // namespace

Scanner::Scanner(const Waveform& waveform, ScanLink& link, ScanClock& clock, const RowTiming& row_timing,
                 Heartbeat& heartbeat)
    : waveform_{waveform},
      link_{link},
      clock_{clock},
      row_timing_{row_timing},
      heartbeat_{heartbeat},
      words_(waveform.clocks()) {}

Scanner::FrameStatistics Scanner::scan(const EncodedPicture& picture, std::uint64_t frame) {
    const bool rests = row_timing_.rest > 0ns;
    const int rows = waveform_.lines();
    if (!started_) {
        started_ = true;
        latched_ = woken_ = clock_.now();
        deadline_ = latched_ + (rests ? row_timing_.rest : row_timing_.row);
    }
    if (frame % 2 == 0) {
        plan_repayment();
    }
    // A very slow scan holds FR still for too long, so it counts as stopped.
    const io::Time overdue = latched_ + 2 * row_timing_.frame(rows);
    FrameStatistics statistics;
    for (int line = 0; line < rows + (rests ? 1 : 0); ++line) {
        const Waveform::Latch latch = waveform_.latch(frame, line);
        waveform_.words(picture, frame, line, words_);
        link_.shift(words_);
        const bool resting = rests && line == 0;
        if (resting || !rests) {
            sleep();
        }
        const io::Time time = clock_.spin_until(deadline_);
        link_.latch(latch);
        heartbeat_.beat(std::min(time, overdue));

        const io::Duration selected = time - latched_;
        statistics.time += selected;
        statistics.fr_excess += fr_ ? selected : -selected;
        statistics.late_rows += !resting && selected >= planned_ + row_timing_.row / 4 ? 1 : 0;
        latched_ = time;
        fr_ = latch.fr;
        planned_ = line == rows ? row_timing_.rest : row_timing_.row;
        if (const double stretch = fr_ ? -stretch_ : stretch_; stretch > 0) {
            planned_ += std::chrono::duration_cast<io::Duration>(planned_ * stretch);
        }
        // Catching up on more than a little would turn one dark row into that and a pale one.
        deadline_ = std::max(deadline_, time - row_timing_.row / 32) + planned_;
    }
    fr_debt_ = std::clamp(fr_debt_ + statistics.fr_excess, -most_fr_debt, most_fr_debt);
    return statistics;
}

// In a pair of frames, FR is at each level for one frame's time.
void Scanner::plan_repayment() {
    // The line that is still selected has not been counted, so that much is no debt.
    if (std::chrono::abs(fr_debt_) <= 2 * std::max(row_timing_.row, row_timing_.rest)) {
        stretch_ = 0;
        return;
    }
    const double most = waveform_.reverses_fr_within_frames() ? most_stretch_of_rows : most_stretch_of_frames;
    stretch_ = std::clamp(1.0 * fr_debt_ / row_timing_.frame(waveform_.lines()), -most, most);
}

void Scanner::sleep() {
    const io::Time time = clock_.now();
    // Where the board has slowed down since it was measured, the frame stretches and the sleep stays.
    const auto required_sleep = std::chrono::duration_cast<io::Duration>(
        (time - woken_) * (row_timing_.idle_share / (1 - row_timing_.idle_share)));
    const io::Duration least = std::min(required_sleep, 4 * std::max(row_timing_.row, row_timing_.rest));
    clock_.sleep(std::max(deadline_ - row_timing_.lead - time, least));
    woken_ = clock_.now();
    // This settles where one wake in a hundred is late.
    row_timing_.lead = std::clamp<io::Duration>(row_timing_.lead + (woken_ > deadline_ ? 1000ns : -10ns), 0ns,
                                                row_timing_.longest_lead);
}

}  // namespace lcdfb::chip::scan
