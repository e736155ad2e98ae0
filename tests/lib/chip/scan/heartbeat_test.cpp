#include <gtest/gtest.h>

#include "chip/scan/heartbeat.hpp"

namespace lcdfb::chip::scan::heartbeat_test {

TEST(Heartbeat, MeasuresTimeAcrossTheWrapOfItsCounter) {
    using std::chrono::milliseconds;
    const milliseconds wrap{1LL << 32};
    Heartbeat heartbeat;
    heartbeat.beat(wrap - milliseconds{5});
    EXPECT_EQ(heartbeat.time_since_beat(wrap + milliseconds{5}), milliseconds{10});
    EXPECT_EQ(heartbeat.time_since_beat(wrap - milliseconds{25}), milliseconds{-20});
}

}  // namespace lcdfb::chip::scan::heartbeat_test
