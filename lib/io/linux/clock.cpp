#include "io/linux/clock.hpp"

#include <algorithm>
#include <thread>

#include "io/progress.hpp"

namespace lcdfb::io {
namespace {

using namespace std::chrono_literals;

// A sleep ends late by the timer slack (50 µs) and the wake-up, so the end of a wait is a busy loop.
constexpr Duration spin_time = 100us;

Time read_clock() {
    return std::chrono::steady_clock::now().time_since_epoch();
}

Duration smallest_step() {
    Duration smallest = Duration::max();
    for (int attempt = 0; attempt < 16; ++attempt) {
        const Time before = read_clock();
        Time after = before;
        while (after == before) {
            after = read_clock();
        }
        smallest = std::min(smallest, after - before);
    }
    return smallest;
}

}  // namespace

MonotonicClock::MonotonicClock() : tick_{smallest_step()} {}

Time MonotonicClock::now() {
    return read_clock();
}

void MonotonicClock::wait_until(Time deadline) {
    // The deadline was worked out from a reading, which may have been a tick old.
    for (Time time = read_clock(); time - tick_ < deadline; time = read_clock()) {
        if (time + spin_time < deadline) {
            const ExpectedWait sleeping;
            std::this_thread::sleep_for(deadline - time - spin_time);
        }
    }
}

}  // namespace lcdfb::io
