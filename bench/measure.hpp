#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <string_view>

namespace lcdfb::bench {

/// The seconds that one call takes in the fastest of many short batches, which other programs disturb least.
template <typename Work>
double best_seconds(Work work) {
    using Clock = std::chrono::steady_clock;
    using namespace std::chrono_literals;
    double best = 1e9;
    int calls = 2;
    for (const auto end = Clock::now() + 60ms; Clock::now() < end;) {
        const auto start = Clock::now();
        for (int i = 0; i < calls; ++i) {
            work();
        }
        const std::chrono::duration<double> taken = Clock::now() - start;
        best = std::min(best, taken.count() / calls);
        calls *= taken < 100us ? 2 : 1;
    }
    return best;
}

/// One figure for run.py.
inline void report(std::string_view name, double value) {
    fmt::print("{}\t{}\n", name, value);
}

}  // namespace lcdfb::bench
