#pragma once

#include <cstdint>
#include <vector>

#include "chip/scan/heartbeat.hpp"
#include "chip/scan/pace.hpp"

namespace lcdfb::chip {

/// Plays the waveform on a port at a pace, a frame at a time. Once made, it allocates nothing.
class Scanner {
public:
    /// What a frame took, from the latch before it to its own last.
    struct Tally {
        io::Duration time{};
        /// The time with FR high less the time with FR low.
        io::Duration fr_excess{};
        /// The rows that were selected a quarter longer than they should be, or more.
        std::uint64_t late_rows = 0;
    };

    Scanner(const Waveform& waveform, ScanPort& port, ScanClock& clock, const Pace& pace,
            Heartbeat& heartbeat);

    /// Returns with the frame's last line selected, so the next call must follow at once.
    Tally scan(const ScanPicture& picture, std::uint64_t frame);

private:
    void sleep();

    const Waveform& waveform_;
    ScanPort& port_;
    ScanClock& clock_;
    Pace pace_;
    Heartbeat& heartbeat_;
    std::vector<Word> words_;
    /// Of the line that is selected now.
    io::Time latched_{};
    io::Time deadline_{};
    bool fr_ = false;
    bool started_ = false;
    io::Time woken_{};
};

}  // namespace lcdfb::chip
