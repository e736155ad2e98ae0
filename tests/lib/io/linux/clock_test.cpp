#include "io/linux/clock.hpp"

#include <gtest/gtest.h>

#include <ctime>

namespace lcdfb::io::clock_test {

using namespace std::chrono_literals;

TEST(Clock, NeverReturnsEarly) {
    MonotonicClock clock;
    for (Duration delay = 1ns; delay < 5ms; delay *= 2) {
        const auto start = std::chrono::steady_clock::now();
        clock.wait(delay);
        EXPECT_GE(std::chrono::steady_clock::now() - start, delay);
    }
}

TEST(Clock, SleepsThroughALongWait) {
    MonotonicClock clock;
    const std::clock_t before = std::clock();
    clock.wait(200ms);
    EXPECT_LT(std::clock() - before, CLOCKS_PER_SEC / 20);
}

}  // namespace lcdfb::io::clock_test
