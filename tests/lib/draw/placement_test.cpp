#include "draw/placement.hpp"

#include <gmock/gmock.h>

namespace lcdfb::draw::placement_test {

TEST(PlacementCrop, IsASizeWithOrWithoutAPlace) {
    EXPECT_EQ(parse_crop("128x64", 65535), (Rect{0, 0, 128, 64}));
    EXPECT_EQ(parse_crop("128X64+8+16", 65535), (Rect{8, 16, 128, 64}));
    for (const char* wrong :
         {"", "128", "128x", "0x64", "128x64+8", "128x64-8+0", "1x1+1+1+1", "99999x1", "axb"}) {
        EXPECT_EQ(parse_crop(wrong, 65535), std::nullopt) << wrong;
    }
}

TEST(Placement, CutsThroughPixelsOnlyWhereItMay) {
    const Rect glass{0, 0, 2, 1};
    EXPECT_EQ(place({5, 5}, {}, Scaling::fill, {2, 1}, Edges::anywhere),
              (Placement{{0, 1.25, 5, 2.5}, glass}));
    EXPECT_EQ(place({5, 5}, {}, Scaling::fill, {2, 1}, Edges::between_pixels),
              (Placement{{0, 1, 5, 3}, glass}));
}

TEST(Placement, PutsAnUnscaledSourceInTheMiddleOrInTheCorner) {
    EXPECT_EQ(place({2, 8}, {}, Scaling::centre, {6, 4}, Edges::anywhere),
              (Placement{{0, 2, 2, 4}, {2, 0, 2, 4}}));
    EXPECT_EQ(place({2, 8}, {}, Scaling::top_left, {6, 4}, Edges::anywhere),
              (Placement{{0, 0, 2, 4}, {0, 0, 2, 4}}));
}

}  // namespace lcdfb::draw::placement_test
