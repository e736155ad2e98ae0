#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::sim::page::ks0108_test {

using test::Dots;
using test::ManualPageHost;
using test::violated;

PageModule two_chips() {
    return test::wired_module("ks0108", PageInterface::m6800, 2);
}

TEST(Ks0108, GivesEachChipItsOwnColumnsAndStartLine) {
    ManualPageHost host{two_chips()};
    for (const unsigned chip : {0, 1}) {
        host.select(chip);
        host.clear();
        host.address(1, 63);
        host.data({1, 2});
        host.commands({0x3F});
    }
    host.commands({0xC9});
    EXPECT_EQ(host.dots(), (Dots{{64, 0}, {63, 8}, {0, 9}, {127, 63}}));
    host.select(0);
    host.commands({0x3E});
    EXPECT_EQ(host.dots(), (Dots{{64, 0}, {127, 63}}));
    EXPECT_EQ(violated(host.board), "");
    host.commands({0xAF});
    EXPECT_EQ(violated(host.board), "undefined command");
}

TEST(Ks0108, GivesItsStatusAndItsRamAfterADummyRead) {
    ManualPageHost host{two_chips()};
    host.address(2, 5);
    host.data({0x5A});
    host.commands({0x45, 0xC7, 0x3F});
    host.read(true);
    EXPECT_EQ(host.read(true), 0x5A);
    EXPECT_EQ(host.read(false), 0x00);
    host.after(0, "reset", 0);
    EXPECT_EQ(host.read(false), 0x30);
    EXPECT_EQ(host.model.registers().start_line, 0);
    EXPECT_NE(host.model.registers().column, 0);
    EXPECT_EQ(violated(host.board), "");
}

TEST(Ks0108, LosesAWriteWithinThreeClocksOfTheLast) {
    const struct {
        int clock_khz;
        int gap;
        bool busy;
    } table[] = {{250, 12'000, false}, {250, 11'999, true}, {50, 60'000, false}, {50, 59'999, true}};
    for (const auto& row : table) {
        PageModule module = two_chips();
        module.clock_khz = row.clock_khz;
        ManualPageHost host{module};
        host.after(0, "data", 0x3F);
        for (int write = 0; write < 2; ++write) {
            host.after(row.gap - 500, "e", 1);
            host.after(500, "e", 0);
        }
        EXPECT_EQ(violated(host.board), row.busy ? "busy" : "");
        EXPECT_EQ(host.model.take_log().size(), row.busy ? 1U : 2U);
    }
}

TEST(Ks0108, ShowsInItsStatusThatItIsBusy) {
    PageModule module = two_chips();
    module.clock_khz = 50;
    ManualPageHost host{module};
    host.commands({0x3F});
    EXPECT_EQ(host.read(false), 0x80);
    host.wait(60'000);
    EXPECT_EQ(host.read(false), 0x00);
    EXPECT_EQ(violated(host.board), "");
}

}  // namespace lcdfb::sim::page::ks0108_test
