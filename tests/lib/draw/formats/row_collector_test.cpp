#include "draw/formats/row_collector.hpp"

#include <gmock/gmock.h>

namespace lcdfb::draw::row_collector_test {

ReadOptions reducing_by(double reduction) {
    return {.most_unreduced_pixels = 0, .reduction = [=](Size) { return reduction; }};
}

TEST(RowCollector, AveragesPixelsThatComeInAnyOrder) {
    RowCollector collector{{8, 4}, reducing_by(16), Orientation::clockwise};
    for (const int y : {3, 0, 2, 1}) {
        collector.add(y, std::vector<std::uint8_t>{0, 0, 200, 200}, 1, 2);
        collector.add(y, std::vector<std::uint8_t>{20, 20, 100, 100}, 0, 2);
    }
    const DecodedImage decoded = collector.finish();
    EXPECT_EQ(decoded.full_size, (Size{4, 8}));
    EXPECT_THAT(decoded.image.pixels, testing::ElementsAre(10, 150));
}

TEST(RowCollector, KeepsAFlatToneUpToTheEdges) {
    RowCollector collector{{23, 11}, reducing_by(20)};
    for (int y = 0; y < 11; ++y) {
        collector.add(y, std::vector<std::uint8_t>(23, 77));
    }
    EXPECT_EQ(collector.finish().image, (Image{{5, 3}, 77}));
}

TEST(RowCollector, RefusesWhatWouldTakeTooMuchMemory) {
    EXPECT_THROW((RowCollector{{10, 10}, {.most_memory = 99}}), ImageError);
}

}  // namespace lcdfb::draw::row_collector_test
