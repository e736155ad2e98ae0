#include "chip/scan/scanner.hpp"

#include <algorithm>

namespace lcdfb::chip {

using namespace std::chrono_literals;

Scanner::Scanner(const Waveform& waveform, ScanPort& port, ScanClock& clock, const Pace& pace,
                 Heartbeat& heartbeat)
    : waveform_{waveform},
      port_{port},
      clock_{clock},
      pace_{pace},
      heartbeat_{heartbeat},
      words_(waveform.clocks()) {}

Scanner::Tally Scanner::scan(const ScanPicture& picture, std::uint64_t frame) {
    const bool rests = pace_.rest > 0ns;
    const int rows = waveform_.lines();
    if (!started_) {
        started_ = true;
        latched_ = woken_ = clock_.now();
        deadline_ = latched_ + (rests ? pace_.rest : pace_.row);
    }
    // A scan that crawls holds FR still for too long, so it counts as one that stands.
    const io::Time overdue = latched_ + 2 * pace_.frame(rows);
    Tally tally;
    for (int line = 0; line < rows + (rests ? 1 : 0); ++line) {
        const Waveform::Latch latch = waveform_.latch(frame, line);
        waveform_.words(picture, frame, line, words_);
        port_.shift(words_);
        const bool resting = rests && line == 0;
        if (resting || !rests) {
            sleep();
        }
        const io::Time time = clock_.spin_until(deadline_);
        port_.latch(latch);
        heartbeat_.beat(std::min(time, overdue));

        const io::Duration selected = time - latched_;
        tally.time += selected;
        tally.fr_excess += fr_ ? selected : -selected;
        tally.late_rows += !resting && selected >= pace_.row + pace_.row / 4 ? 1 : 0;
        latched_ = time;
        fr_ = latch.fr;
        // Catching up on more than a little would turn one dark row into that and a pale one.
        deadline_ = std::max(deadline_, time - pace_.row / 32) + (line == rows ? pace_.rest : pace_.row);
    }
    return tally;
}

void Scanner::sleep() {
    const io::Time time = clock_.now();
    // Where the board has slowed down since it was measured, the frame stretches and the sleep stays.
    const auto owed = std::chrono::duration_cast<io::Duration>((time - woken_) *
                                                               (pace_.idle_share / (1 - pace_.idle_share)));
    const io::Duration least = std::min(owed, 4 * std::max(pace_.row, pace_.rest));
    clock_.sleep(std::max(deadline_ - pace_.lead - time, least));
    woken_ = clock_.now();
    // This settles where one wake in a hundred is late.
    pace_.lead =
        std::clamp<io::Duration>(pace_.lead + (woken_ > deadline_ ? 1000ns : -10ns), 0ns, pace_.longest_lead);
}

}  // namespace lcdfb::chip
