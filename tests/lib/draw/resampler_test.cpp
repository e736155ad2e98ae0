#include "draw/resampler.hpp"

#include <gmock/gmock.h>

namespace lcdfb::draw::resampler_test {

using testing::ElementsAre;

TEST(Resampler, WeighsEachPixelByTheAreaThatItCovers) {
    const std::vector<std::uint8_t> row{0, 90, 180};
    const Resampler resampler{{3, 1}, {{0, 0, 3, 1}, {0, 0, 2, 1}}, Filter::area};
    EXPECT_THAT(resampler.resample([&](int) { return row.data(); }).pixels, ElementsAre(30, 150));
}

TEST(Resampler, ReadsOnlyFourByFourPixelsWithTheSparseFilter) {
    const Resampler resampler{{900, 900}, {{100, 0, 800, 80}, {0, 0, 1, 1}}, Filter::sparse};
    EXPECT_THAT(std::vector(resampler.columns().begin(), resampler.columns().end()),
                ElementsAre(200, 400, 600, 800));
    const std::vector<std::uint8_t> samples{0, 0, 1, 1};
    std::vector<int> rows;
    const Image image = resampler.resample([&](int y) {
        rows.push_back(y);
        return samples.data();
    });
    EXPECT_THAT(rows, ElementsAre(10, 30, 50, 70));
    EXPECT_THAT(image.pixels, ElementsAre(1));
}

}  // namespace lcdfb::draw::resampler_test
