#include <fmt/format.h>

#include <numeric>

#include "tests/lib/chip/page/bench.hpp"

namespace lcdfb::chip::pictures_test {

using namespace test;

class Dice {
public:
    explicit Dice(std::uint32_t seed) : random_{seed} {}

    int between(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }
    bool toss() { return between(0, 1) == 1; }

private:
    std::mt19937 random_;
};

std::string random_module(const ChipAndBus& kind, Dice& dice) {
    const chip::page::Controller& controller = *chip::page::find_controller(kind.chip);
    const chip::page::Duty duty = controller.duties[dice.between(0, controller.duties.size() - 1)];
    const int offset = dice.toss() ? 0 : dice.between(0, 20);
    std::vector<int> widths(kind.bus == "serial" ? dice.between(1, 2) : dice.between(1, 3));
    std::vector<int> reversed;
    for (std::size_t chip = 0; chip < widths.size(); ++chip) {
        const int most = controller.most_segments - (chip == 0 ? offset : 0);
        widths[chip] = dice.toss() ? most : dice.between(1, most);
        if (dice.toss()) {
            reversed.push_back(static_cast<int>(chip));
        }
    }
    const bool parallel = kind.bus == "8080" || kind.bus == "6800";
    std::string keys = kind.key();
    keys += fmt::format("chip_widths = [{}]\nreversed_chips = [{}]\nsegment_offset = {}\nduty = {}\n",
                        fmt::join(widths, ", "), fmt::join(reversed, ", "), offset, duty.rows);
    keys += fmt::format("height = {}\n",
                        dice.toss() ? dice.between(duty.lines, duty.rows) : dice.between(1, duty.rows));
    keys += fmt::format("common_offset = {}\n", dice.toss() ? 0 : dice.between(0, duty.lines - 1));
    for (const char* key : {"mirror_x", "mirror_y"}) {
        keys += fmt::format("{} = {}\n", key, dice.toss());
    }
    keys += fmt::format("allow_reads = {}\n", parallel && dice.toss());
    keys += controller.parallel_at_5_volts && dice.toss() ? "logic_volts = 5\n" : "";
    // Naming any pin leaves the reset pin out.
    return keys + (dice.toss() ? "pins = { a0 = 4 }\n" : "");
}

pixel::Bitmap next_frame(PageBench& bench, Dice& dice) {
    const pixel::Bitmap& last = bench.picture;
    const int width = last.width();
    const int height = last.height();
    const int kind = dice.between(0, 5);
    if (kind == 0) {
        return bench.noise();
    }
    if (kind <= 2) {
        pixel::Bitmap next = last;
        for (int count = dice.between(1, 12); count > 0; --count) {
            const int x = dice.between(0, width - 1);
            const int y = dice.between(0, height - 1);
            next.set(x, y, !next.at(x, y));
        }
        return next;
    }
    const int shift = dice.between(-height / 3, height / 3);
    return painted(width, height, [&](int x, int y) {
        return y + shift >= 0 && y + shift < height ? last.at(x, y + shift) : dice.toss();
    });
}

class PagePictures : public testing::TestWithParam<ChipAndBus> {};

TEST_P(PagePictures, TheUsualModuleShowsAllFourEdges) {
    PageBench bench{GetParam().chip, GetParam().key()};
    bench.start();
    EXPECT_EQ(bench.glass(), bench.picture);
}

TEST_P(PagePictures, RandomModulesShowRandomFrames) {
    // Bit-banging is slow to simulate, and the bus has no say in where a pixel goes.
    const std::uint32_t modules = GetParam().bus == "serial" ? 2 : 5;
    for (std::uint32_t seed = 0; seed < modules; ++seed) {
        Dice dice{seed + 100 * static_cast<std::uint32_t>(GetParam().bus.front() + GetParam().chip.back())};
        const std::string keys = random_module(GetParam(), dice);
        SCOPED_TRACE(keys);
        PageBench bench{GetParam().chip, keys, {.seed = seed}};
        bench.picture = bench.noise();
        bench.start();
        for (int frame = 0; frame < 8; ++frame) {
            if (dice.between(0, 9) == 0) {
                bench.settings.invert = !bench.settings.invert;
                bench.apply();
            }
            bench.show(next_frame(bench, dice));
            ASSERT_EQ(bench.glass(), bench.settings.invert ? inverted(bench.picture) : bench.picture)
                << frame;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Every, PagePictures, testing::ValuesIn(every_chip_and_bus()), name_of);

}  // namespace lcdfb::chip::pictures_test
