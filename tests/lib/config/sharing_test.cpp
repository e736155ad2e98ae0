
#include <gmock/gmock.h>

#include "tests/lib/config/examples.hpp"

namespace lcdfb::config::sharing_test {

using namespace test;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST(Sharing, GivesDisplaysOnOneDataBusOneLock) {
    const Config config = parse(parallel_display("a", "wr = 19, cs = 5") + spi_display +
                                parallel_display("b", "wr = 19, cs = 6"));
    EXPECT_EQ(config.displays[0].lock_group, config.displays[2].lock_group);
    EXPECT_NE(config.displays[0].lock_group, config.displays[1].lock_group);
    EXPECT_EQ(config.displays[0].fingerprint, config.displays[2].fingerprint);
    const auto& shared = config.displays[0].wiring.shared;
    EXPECT_EQ(shared, config.displays[2].wiring.shared);
    EXPECT_EQ(shared.size(), 10U);
    EXPECT_EQ(shared.at(10U), shared.at(17U));
    EXPECT_NE(shared.at(10U), shared.at(18U));
}

TEST(Sharing, AllowsOneAddressAndResetLineForTwoSpiDevices) {
    const Config config = parse(spi_display + replaced(replaced(spi_display, "main", "b"), "0.0", "0.1"));
    EXPECT_THAT(config.displays[1].wiring.shared,
                ElementsAre(testing::Key(io::Line{24U}), testing::Key(io::Line{25U})));
}

TEST(Sharing, RefusesWhatWouldReachBothChips) {
    EXPECT_THAT(config_error_of(parallel_display("a", "wr = 19") + parallel_display("b", "wr = 19")),
                AllOf(StartsWith("f.toml:12: "), HasSubstr("a pins.cs of its own")));
    EXPECT_THAT(
        config_error_of(parallel_display("a", "wr = 19, cs = 5") + parallel_display("b", "wr = 20, cs = 5")),
        HasSubstr("line 5 is also pins.cs of display a"));
    EXPECT_THAT(config_error_of(spi_display + replaced(spi_display, "main", "b")),
                HasSubstr("main already has /dev/spidev0.0"));
}

}  // namespace lcdfb::config::sharing_test
