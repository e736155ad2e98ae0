#include "tests/lib/sim/scan/manual_host.hpp"

namespace lcdfb::sim::scan::module_test {

using namespace test;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

pixel::Bitmap some_noise(int width, int height, std::uint32_t seed = 1) {
    std::mt19937 random{seed};
    return noise(width, height, random);
}

TEST(ModuleOfNt7701s, HandsOverFromChipToChipOnEitherBus) {
    for (const int bits : {4, 8}) {
        ManualScanHost host{{.width = 400, .height = 6}, {.bits = bits}};
        host.switch_on();
        host.scan(some_noise(400, 6));
        EXPECT_EQ(host.model.picture(), some_noise(400, 6));
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(ModuleOfNt7701s, IgnoresClocksAfterTheLastChipIsFull) {
    ManualScanHost host{{.width = 160, .height = 2}};
    const pixel::Bitmap sent = some_noise(200, 2);
    host.switch_on();
    host.scan(sent);
    EXPECT_EQ(host.model.picture(), painted(160, 2, [&](int x, int y) { return sent.at(x, y); }));
}

TEST(ModuleOfNt7701s, LosesALoneNibbleAtTheEndOfALine) {
    ManualScanHost host{{.width = 12, .height = 1}, {.bits = 4}};
    host.switch_on();
    host.scan(painted(12, 1, [](int, int) { return true; }));
    EXPECT_EQ(host.model.picture(), painted(12, 1, [](int x, int) { return x < 8; }));
}

TEST(ModuleOfNt7701s, FollowsTheOffsetsAndMirroringOfItsGlass) {
    ManualScanHost host{{.width = 21,
                         .height = 6,
                         .segment_offset = 3,
                         .common_offset = 5,
                         .mirror_x = true,
                         .mirror_y = true,
                         .lines = 8}};
    const pixel::Bitmap sent = some_noise(24, 8);
    host.switch_on();
    host.scan(sent);
    EXPECT_EQ(host.model.picture(),
              painted(21, 6, [&](int x, int y) { return sent.at(3 + 20 - x, (5 + 5 - y) % 8); }));
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

TEST(ModuleOfNt7701s, ScansBothHalvesAtOnceFromTwoDataGroups) {
    ManualScanHost host{{.width = 16, .height = 8}, {.bits = 4, .lower_group = true}};
    const pixel::Bitmap upper = some_noise(16, 4, 1);
    const pixel::Bitmap lower = some_noise(16, 4, 2);
    host.switch_on();
    host.scan(upper, lower);
    EXPECT_EQ(host.model.picture(),
              painted(16, 8, [&](int x, int y) { return y < 4 ? upper.at(x, y) : lower.at(x, y - 4); }));
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

TEST(ModuleOfNt7701s, ScansBothHalvesAtOnceFromOneCascade) {
    ManualScanHost host{{.width = 20, .height = 8, .dual = true}};
    const pixel::Bitmap sent = some_noise(40, 4);
    host.switch_on();
    host.scan(sent);
    EXPECT_EQ(host.model.picture(),
              painted(20, 8, [&](int x, int y) { return sent.at(x + y / 4 * 20, y % 4); }));
}

TEST(ModuleOfNt7701s, SelectsNoRowAfterDispoffUntilFlmComes) {
    ManualScanHost host{{.width = 8, .height = 4}};
    host.switch_on();
    host.scan(border(8, 4));
    host.latch(true);
    host.lower(ManualScanHost::dispoff, 2us);
    EXPECT_FALSE(host.model.lit());
    EXPECT_EQ(host.model.picture(), corner(false));
    host.raise(ManualScanHost::dispoff);
    host.latch(false);
    EXPECT_EQ(host.model.picture(), corner(false));
    host.scan(border(8, 4));
    EXPECT_EQ(host.model.picture(), border(8, 4));
}

TEST(ModuleOfNt7701s, FadesWhenFlmStaysAway) {
    ManualScanHost host{{.width = 8, .height = 4}};
    host.switch_on();
    host.scan(border(8, 4));
    for (int line = 0; line < 20; ++line) {
        host.latch(false);
    }
    EXPECT_EQ(host.model.picture(), corner(false));
}

TEST(ModuleOfNt7701s, ShowsEveryLevelOfAnyGreyCycle) {
    for (int levels = 2; levels <= 16; ++levels) {
        const int cycle = levels - 1;
        ManualScanHost host{{.width = 16, .height = 2, .exposure_frames = 2 * cycle}};
        host.switch_on();
        host.repeat(2 * cycle + 3, [&](int frame) {
            return painted(16, 2, [&](int x, int y) { return (frame + y) % cycle < x; });
        });
        for (int level = 0; level < levels; ++level) {
            EXPECT_NEAR(host.model.glass().at(level, 1), 255.0 * level / cycle, 0.5) << levels;
        }
    }
}

TEST(ModuleOfNt7701s, HandsEachFrameToAWatcher) {
    ManualScanHost host{{.width = 8, .height = 4}};
    std::vector<pixel::Bitmap> frames;
    host.model.watch_frames([&](const pixel::Bitmap& frame) { frames.push_back(frame); });
    host.switch_on();
    host.scan(border(8, 4));
    host.scan(corner(true));
    EXPECT_THAT(frames, ElementsAre(border(8, 4), corner(true)));
}

TEST(ModuleOfNt7701s, MeasuresRateRowsAndBalance) {
    ManualScanHost host{{.width = 8, .height = 4}};
    host.switch_on();
    host.scan(border(8, 4));
    host.model.restart_measurement();
    host.repeat(10, [](int) { return border(8, 4); });
    const sim::ScanMeasurement measured = host.model.measurement();
    EXPECT_EQ(measured.frames, 10U);
    EXPECT_EQ(measured.shortest_row, 20400ns);
    EXPECT_EQ(measured.longest_row, 20400ns);
    EXPECT_NEAR(measured.frame_hz, 1e9 / (4 * 20400), 0.01);
    EXPECT_NEAR(measured.fr_balance, 0, 0.001);
    EXPECT_NEAR(measured.worst_pixel_dc, 0, 0.001);
}

TEST(ModuleOfNt7701s, IsRightAgainTwoFramesAfterAScramble) {
    ManualScanHost host{{.width = 64, .height = 32}};
    host.switch_on();
    host.scan(border(64, 32));
    host.model.scramble(7);
    EXPECT_NE(host.model.picture(), border(64, 32));
    host.repeat(2, [](int) { return border(64, 32); });
    EXPECT_EQ(host.model.picture(), border(64, 32));
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

}  // namespace lcdfb::sim::scan::module_test
