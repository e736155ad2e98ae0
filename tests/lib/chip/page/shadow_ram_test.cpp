#include "chip/page/shadow_ram.hpp"
#include "chip/page/link.hpp"
#include "tests/lib/chip/page/fixture.hpp"
#include "tests/support/allocations.hpp"

namespace lcdfb::chip::page::shadow_ram_test {

using namespace test;

pixel::Bitmap text(const PageFixture& fixture, int top) {
    return page_of_text(fixture.picture.width(), fixture.picture.height(), top);
}

// Turns over a character's 4x7 dots on the last line.
pixel::Bitmap with_new_digit(const pixel::Bitmap& picture) {
    return painted(
        128, 64, [&](int x, int y) { return picture.at(x, y) != (x >= 60 && x < 64 && y >= 56 && y < 63); });
}

class ShadowRamOnAnyGlass : public testing::TestWithParam<const char*> {
protected:
    ShadowRamOnAnyGlass() {
        fixture.picture = text(fixture, 0);
        fixture.start();
    }

    PageFixture fixture{"nt7502", GetParam()};
};

TEST_P(ShadowRamOnAnyGlass, TakesNoBytesAndNoCallsForAnUnchangedPicture) {
    const std::uint64_t transfers = fixture.driver->counters().bus_transfers;
    EXPECT_EQ(fixture.bytes_for(text(fixture, 0)), 0);
    EXPECT_EQ(fixture.driver->counters().bus_transfers, transfers);
}

TEST_P(ShadowRamOnAnyGlass, TakesAtMostFourBytesForAPixel) {
    for (int round = 0; round < 30; ++round) {
        pixel::Bitmap next = fixture.picture;
        const int x = static_cast<int>(fixture.random() % 128);
        const int y = static_cast<int>(fixture.random() % 16);
        next.set(x, y, !next.at(x, y));
        ASSERT_LE(fixture.bytes_for(next), 4);
    }
}

TEST_P(ShadowRamOnAnyGlass, TakesAtMostSevenBytesForADigit) {
    EXPECT_LE(fixture.bytes_for(with_new_digit(fixture.picture)), 7);
}

TEST_P(ShadowRamOnAnyGlass, TakesAtMost135BytesToScrollByALineOrARow) {
    int top = 0;
    for (const auto& [step, times] : {std::pair{8, 9}, {-8, 3}, {1, 10}, {-1, 12}}) {
        for (int time = 0; time < times; ++time) {
            top += step;
            ASSERT_LE(fixture.bytes_for(text(fixture, top)), 135) << top;
        }
    }
}

TEST_P(ShadowRamOnAnyGlass, TakesAtMost1048BytesForNoiseAndPutsLinesOfTextOnPagesAgain) {
    EXPECT_LE(fixture.bytes_for(fixture.noise()), 1048);
    fixture.show(text(fixture, 0));
    fixture.show(text(fixture, 3));
    fixture.driver->heal();
    EXPECT_LE(fixture.bytes_for(fixture.noise()), 1048);
    EXPECT_LE(fixture.bytes_for(with_new_digit(fixture.picture)), 7);
}

// Mirroring both ways is also what the driver sees of a picture turned by 180 degrees.
INSTANTIATE_TEST_SUITE_P(Wirings, ShadowRamOnAnyGlass,
                         testing::Values("", "mirror_x = true\nmirror_y = true\nsegment_offset = 4",
                                         "common_offset = 32\nmirror_y = true", "common_offset = 13"));

TEST(ShadowRamScrolling, FindsAnyNumberOfRowsEitherWay) {
    PageFixture fixture{"nt7502"};
    for (int shift = -56; shift <= 56; shift += shift == -1 ? 2 : 5) {
        fixture.picture = text(fixture, 0);
        fixture.start();
        EXPECT_LE(fixture.bytes_for(text(fixture, shift)), (std::abs(shift) + 7) / 8 * 131 + 1) << shift;
    }
}

TEST(ShadowRamScrolling, HoldsWithAFixedStatusLine) {
    for (const int status_top : {0, 56}) {
        PageFixture fixture{"nt7502"};
        const pixel::Bitmap status = text(fixture, 1000);
        const auto frame = [&](int top) {
            const pixel::Bitmap moving = text(fixture, top);
            return painted(
                128, 64, [&](int x, int y) { return (y / 8 == status_top / 8 ? status : moving).at(x, y); });
        };
        fixture.picture = frame(0);
        fixture.start();
        for (const int top : {8, 16, 17, 18, 19}) {
            EXPECT_LE(fixture.bytes_for(frame(top)), 2 * 131 + 1) << top;
        }
    }
}

TEST(ShadowRamScrolling, HoldsBesideAFixedSideBar) {
    PageFixture fixture{"nt7502"};
    const pixel::Bitmap bar = fixture.noise();
    const auto frame = [&](int top) {
        const pixel::Bitmap moving = text(fixture, top);
        return painted(128, 64, [&](int x, int y) { return (x < 16 ? bar : moving).at(x, y); });
    };
    fixture.picture = frame(0);
    fixture.start();
    EXPECT_LE(fixture.bytes_for(frame(8)), 132 + 7 * 19);
}

TEST(ShadowRamScrolling, HoldsOnEveryDutyAndOverSeveralChips) {
    for (const auto& [chip, keys] : {std::pair{"nt7502", "height = 32"},
                                     {"nt7502", "height = 49"},
                                     {"nt7502", "height = 54\nmirror_y = true"},
                                     {"nt7502", "height = 24\nduty = 65\ncommon_offset = 50"},
                                     {"nt7502", "chip_widths = [132, 108]\nreversed_chips = [1]"},
                                     {"nt7450b", ""},
                                     {"nt7450b", "height = 16"},
                                     {"nt7450b", "chip_widths = [80, 80]\nbus = 8080"}}) {
        PageFixture fixture{chip, keys};
        const int width = fixture.picture.width();
        const int icon_rows = fixture.picture.height() > fixture.config.spec.duty.lines ? 1 : 0;
        fixture.picture = text(fixture, 0);
        fixture.start();
        for (int top = 1; top < 70; ++top) {
            ASSERT_LE(fixture.bytes_for(text(fixture, top)), (1 + icon_rows) * (width + 8))
                << chip << ' ' << keys << ' ' << top;
        }
    }
}

TEST(ShadowRamScrolling, RedrawsAnNt7501OnceInEach32RowsAndNeverWraps) {
    for (const int step : {1, -1, 8, -8}) {
        PageFixture fixture{"nt7501"};
        fixture.picture = text(fixture, 0);
        fixture.start();
        int redraws = 0;
        for (int top = step; std::abs(top) <= 80; top += step) {
            redraws += fixture.bytes_for(text(fixture, top)) > 104 ? 1 : 0;
            ASSERT_LE(fixture.model->registers().start_line, 32);
        }
        EXPECT_EQ(redraws, 2) << step;
    }
}

TEST(ShadowRamScrolling, CanBeSwitchedOff) {
    PageFixture fixture{"nt7502", "hardware_scroll = false"};
    fixture.picture = text(fixture, 0);
    fixture.start();
    EXPECT_GT(fixture.bytes_for(text(fixture, 8)), 900);
    EXPECT_EQ(fixture.model->registers().start_line, 0);
}

TEST(ShadowRam, AllocatesNothingForAFrame) {
    const PageConfig display{"nt7502", "chip_widths = [100, 100]\nheight = 65\nbus = 8080"};
    ShadowRam shadow{display.spec, bus_costs(display.spec, io::GpioAccess::gpiod)};
    std::mt19937 random{1};
    const pixel::Bitmap frames[] = {painted(200, 65, [](int x, int) { return x % 4 == 0; }),
                                    page_of_text(200, 65, 0), page_of_text(200, 65, 3),
                                    noise(200, 65, random)};
    const PageAddress addresses[2];
    shadow.reset({200, 65});
    const auto before = allocations();
    for (const pixel::Bitmap& frame : frames) {
        shadow.show(frame, addresses);
    }
    EXPECT_EQ(allocations(), before);
}

}  // namespace lcdfb::chip::page::shadow_ram_test
