#include "chip/scan/meter.hpp"

#include <gtest/gtest.h>

namespace lcdfb::chip::scan::meter_test {

using namespace std::chrono_literals;

double balance_after(ScanMeter& meter, std::chrono::seconds time, io::Duration excess_in_100_ms) {
    for (int pair = 0; pair < time / 100ms; ++pair) {
        meter.add({.frames = 2, .time = 100ms, .fr_excess = excess_in_100_ms});
    }
    return meter.read().scan.value_or(ScanCounters{}).fr_balance;
}

TEST(Meter, GivesTheBalanceOfTheLastTenSecondsAlone) {
    ScanMeter meter;
    EXPECT_EQ(balance_after(meter, 1h, 0ms), 0);
    EXPECT_NEAR(balance_after(meter, 5s, 10ms), 0.05, 0.01);
    EXPECT_NEAR(balance_after(meter, 6s, 10ms), 0.1, 1e-9);
    EXPECT_EQ(balance_after(meter, 11s, 0ms), 0);
}

TEST(Meter, ForgetsTheBalanceWhenTheScanStops) {
    ScanMeter meter;
    balance_after(meter, 5s, -10ms);
    meter.stop();
    EXPECT_EQ(balance_after(meter, 0s, 0ms), 0);
    EXPECT_EQ(balance_after(meter, 1s, 0ms), 0);
}

}  // namespace lcdfb::chip::scan::meter_test
