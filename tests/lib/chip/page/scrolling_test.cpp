#include "chip/page/port.hpp"
#include "chip/page/screen.hpp"
#include "tests/lib/chip/page/bench.hpp"
#include "tests/support/allocations.hpp"

namespace lcdfb::chip::scrolling_test {

using namespace test;

pixel::Bitmap text(const PageBench& bench, int top) {
    return page_of_text(bench.picture.width(), bench.picture.height(), top);
}

// Turns over a character's 4x7 dots on the last line.
pixel::Bitmap with_new_digit(const pixel::Bitmap& picture) {
    return painted(
        128, 64, [&](int x, int y) { return picture.at(x, y) != (x >= 60 && x < 64 && y >= 56 && y < 63); });
}

class PageBytes : public testing::TestWithParam<const char*> {
protected:
    PageBytes() {
        bench.picture = text(bench, 0);
        bench.start();
    }

    PageBench bench{"nt7502", GetParam()};
};

TEST_P(PageBytes, AnUnchangedPictureTakesNoBytesAndNoCalls) {
    const std::uint64_t transfers = bench.driver->counters().bus_transfers;
    EXPECT_EQ(bench.bytes_for(text(bench, 0)), 0);
    EXPECT_EQ(bench.driver->counters().bus_transfers, transfers);
}

TEST_P(PageBytes, AnyPixelTakesAtMostFour) {
    for (int round = 0; round < 30; ++round) {
        pixel::Bitmap next = bench.picture;
        const int x = static_cast<int>(bench.random() % 128);
        const int y = static_cast<int>(bench.random() % 16);
        next.set(x, y, !next.at(x, y));
        ASSERT_LE(bench.bytes_for(next), 4);
    }
}

TEST_P(PageBytes, ADigitTakesAtMostSeven) {
    EXPECT_LE(bench.bytes_for(with_new_digit(bench.picture)), 7);
}

TEST_P(PageBytes, ScrollingByALineOrARowTakesAtMost135) {
    int top = 0;
    for (const auto& [step, times] : {std::pair{8, 9}, {-8, 3}, {1, 10}, {-1, 12}}) {
        for (int time = 0; time < times; ++time) {
            top += step;
            ASSERT_LE(bench.bytes_for(text(bench, top)), 135) << top;
        }
    }
}

TEST_P(PageBytes, NoiseTakesAtMost1048AndPutsLinesOfTextOnPagesAgain) {
    EXPECT_LE(bench.bytes_for(bench.noise()), 1048);
    bench.show(text(bench, 0));
    bench.show(text(bench, 3));
    bench.driver->heal();
    EXPECT_LE(bench.bytes_for(bench.noise()), 1048);
    EXPECT_LE(bench.bytes_for(with_new_digit(bench.picture)), 7);
}

// Mirroring both ways is also what the driver sees of a picture turned by 180 degrees.
INSTANTIATE_TEST_SUITE_P(Wirings, PageBytes,
                         testing::Values("", "mirror_x = true\nmirror_y = true\nsegment_offset = 4",
                                         "common_offset = 32\nmirror_y = true", "common_offset = 13"));

TEST(PageScrolling, FindsAnyNumberOfRowsEitherWay) {
    PageBench bench{"nt7502"};
    for (int shift = -56; shift <= 56; shift += shift == -1 ? 2 : 5) {
        bench.picture = text(bench, 0);
        bench.start();
        EXPECT_LE(bench.bytes_for(text(bench, shift)), (std::abs(shift) + 7) / 8 * 131 + 1) << shift;
    }
}

TEST(PageScrolling, HoldsWithAFixedStatusLine) {
    for (const int status_top : {0, 56}) {
        PageBench bench{"nt7502"};
        const pixel::Bitmap status = text(bench, 1000);
        const auto frame = [&](int top) {
            const pixel::Bitmap moving = text(bench, top);
            return painted(
                128, 64, [&](int x, int y) { return (y / 8 == status_top / 8 ? status : moving).at(x, y); });
        };
        bench.picture = frame(0);
        bench.start();
        for (const int top : {8, 16, 17, 18, 19}) {
            EXPECT_LE(bench.bytes_for(frame(top)), 2 * 131 + 1) << top;
        }
    }
}

TEST(PageScrolling, HoldsBesideAFixedSideBar) {
    PageBench bench{"nt7502"};
    const pixel::Bitmap bar = bench.noise();
    const auto frame = [&](int top) {
        const pixel::Bitmap moving = text(bench, top);
        return painted(128, 64, [&](int x, int y) { return (x < 16 ? bar : moving).at(x, y); });
    };
    bench.picture = frame(0);
    bench.start();
    EXPECT_LE(bench.bytes_for(frame(8)), 132 + 7 * 19);
}

TEST(PageScrolling, HoldsOnEveryDutyAndOverSeveralChips) {
    for (const auto& [chip, keys] : {std::pair{"nt7502", "height = 32"},
                                     {"nt7502", "height = 49"},
                                     {"nt7502", "height = 54\nmirror_y = true"},
                                     {"nt7502", "height = 24\nduty = 65\ncommon_offset = 50"},
                                     {"nt7502", "chip_widths = [132, 108]\nreversed_chips = [1]"},
                                     {"nt7450b", ""},
                                     {"nt7450b", "height = 16"},
                                     {"nt7450b", "chip_widths = [80, 80]\nbus = 8080"}}) {
        PageBench bench{chip, keys};
        const int width = bench.picture.width();
        const int icon_rows = bench.picture.height() > bench.display.spec.duty.lines ? 1 : 0;
        bench.picture = text(bench, 0);
        bench.start();
        for (int top = 1; top < 70; ++top) {
            ASSERT_LE(bench.bytes_for(text(bench, top)), (1 + icon_rows) * (width + 8))
                << chip << ' ' << keys << ' ' << top;
        }
    }
}

TEST(PageScrolling, AnNt7501RedrawsOnceInEach32RowsAndNeverWraps) {
    for (const int step : {1, -1, 8, -8}) {
        PageBench bench{"nt7501"};
        bench.picture = text(bench, 0);
        bench.start();
        int redraws = 0;
        for (int top = step; std::abs(top) <= 80; top += step) {
            redraws += bench.bytes_for(text(bench, top)) > 104 ? 1 : 0;
            ASSERT_LE(bench.model->registers().start_line, 32);
        }
        EXPECT_EQ(redraws, 2) << step;
    }
}

TEST(PageScrolling, CanBeSwitchedOff) {
    PageBench bench{"nt7502", "hardware_scroll = false"};
    bench.picture = text(bench, 0);
    bench.start();
    EXPECT_GT(bench.bytes_for(text(bench, 8)), 900);
    EXPECT_EQ(bench.model->registers().start_line, 0);
}

TEST(PageScreen, AllocatesNothingForAFrame) {
    const PageDisplay display{"nt7502", "chip_widths = [100, 100]\nheight = 65\nbus = 8080"};
    chip::page::Screen screen{display.spec, chip::page::bus_costs(display.spec, io::GpioAccess::gpiod)};
    std::mt19937 random{1};
    const pixel::Bitmap frames[] = {painted(200, 65, [](int x, int) { return x % 4 == 0; }),
                                    page_of_text(200, 65, 0), page_of_text(200, 65, 3),
                                    noise(200, 65, random)};
    const chip::page::Address addresses[2];
    screen.reset({200, 65});
    const auto before = allocations();
    for (const pixel::Bitmap& frame : frames) {
        screen.show(frame, addresses);
    }
    EXPECT_EQ(allocations(), before);
}

}  // namespace lcdfb::chip::scrolling_test
