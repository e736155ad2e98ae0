#include "chip/scan/row_timing.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace lcdfb::chip::scan {
namespace {

using namespace std::chrono_literals;

constexpr double line_margin = 1.03;
// Going to sleep takes processor time too, likely half as much as waking.
constexpr double sleep_in_wakes = 1.5;
// The rest line lowers the duty and keeps a core busy, so it must raise the rate by this factor.
constexpr double least_gain_from_rest = 1.15;
constexpr io::Duration longest_useful_lead = 150us;

io::Duration scaled(io::Duration time, double factor) {
    return std::chrono::ceil<io::Duration>(time * factor);
}

// The median, which one interruption doesn't move. It is cut short so that too slow a display, which is tried
// again and again, costs little.
template <typename Action>
io::Duration typical_time(ScanClock& clock, Action action) {
    constexpr std::size_t least = 7;
    constexpr io::Duration budget = 2ms;
    std::array<io::Duration, 31> samples{};
    std::size_t count = 0;
    const io::Time start = clock.now();
    for (io::Time last = start; count < samples.size() && (count < least || last - start < budget); ++count) {
        action();
        const io::Time time = clock.now();
        samples[count] = time - last;
        last = time;
    }
    std::sort(samples.begin(), samples.begin() + count);
    return samples[count / 2];
}

}  // namespace

ScanCosts measure_costs(const Waveform& waveform, ScanLink& link, ScanClock& clock, double idle_share) {
    const EncodedPicture picture = waveform.blank_picture();
    std::vector<DataWord> words(waveform.clocks());
    const io::Duration line = typical_time(clock, [&] {
        waveform.words(picture, 0, 0, words);
        // A kernel that sets lines one by one may take longest where all of them change.
        for (std::size_t index = 0; index < words.size(); index += 2) {
            words[index] = (1U << waveform.word_bits()) - 1;
        }
        link.shift(words);
        link.latch({});
    });
    link.idle();
    constexpr io::Duration short_sleep = 40us;
    return {.line = line,
            .wake = typical_time(clock, [&] { clock.sleep(short_sleep); }) - short_sleep,
            .idle_share = idle_share};
}

RowTiming plan_row_timing(const ScanCosts& costs, int lines, double frame_hz) {
    const double awake_share = 1 - costs.idle_share;
    const io::Duration wanted = scaled(1s, 1 / frame_hz);
    const io::Duration line = scaled(costs.line, line_margin);
    const io::Duration lead = scaled(costs.wake, 1.25);
    const io::Duration line_and_sleep = line + scaled(lead, sleep_in_wakes);

    RowTiming sleep_per_row{.row = std::max(wanted / lines, scaled(line_and_sleep, 1 / awake_share)),
                            .lead = lead,
                            .idle_share = costs.idle_share};
    const io::Duration room = scaled(scaled(sleep_per_row.row, awake_share) - line, 1 / sleep_in_wakes);
    sleep_per_row.longest_lead = std::max(lead, std::min(room, longest_useful_lead));

    const io::Duration frame = std::max(wanted, scaled(line * lines + line_and_sleep, 1 / awake_share));
    RowTiming sleep_per_frame{.row = (scaled(frame, awake_share) - line_and_sleep) / lines,
                              .lead = lead,
                              .longest_lead = lead,
                              .idle_share = costs.idle_share};
    sleep_per_frame.rest = frame - sleep_per_frame.row * lines;
    return sleep_per_row.frame(lines) > scaled(frame, least_gain_from_rest) ? sleep_per_frame : sleep_per_row;
}

}  // namespace lcdfb::chip::scan
