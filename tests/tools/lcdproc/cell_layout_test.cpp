#include "lcdproc/cell_layout.hpp"

#include <gtest/gtest.h>

#include "client/error.hpp"

namespace lcdfb::lcdproc::cell_layout_test {

using draw::Size;

TEST(CellLayout, HasTheLargestCellsThatFitBetweenEqualMargins) {
    EXPECT_EQ(graphic_layout({128, 64}, {.size = Size{20, 4}}),
              (CellLayout{{20, 4, 6, 16, true}, {6, 16}, 4, 0}));
    EXPECT_EQ(graphic_layout({128, 64}, {.size = Size{8, 2}, .scale = 2}),
              (CellLayout{{8, 2, 12, 16, true}, {12, 16}, 16, 16}));
    EXPECT_EQ(character_layout({20, 4, 5, 8}, {.size = Size{16, 2}}), (CellLayout{{16, 2, 5, 8}, {}, 2, 1}));
}

TEST(CellLayout, IsRefusedIfTheSizeDoesNotFit) {
    EXPECT_NO_THROW(graphic_layout({126, 64}, {.size = Size{21, 8}}));
    EXPECT_THROW(graphic_layout({125, 64}, {.size = Size{21, 8}}), client::Error);
    EXPECT_THROW(graphic_layout({128, 63}, {.size = Size{21, 8}}), client::Error);
    EXPECT_THROW(graphic_layout({128, 64}, {.size = Size{20, 4}, .scale = 2}), client::Error);
    EXPECT_THROW(character_layout({16, 2}, {.size = Size{16, 4}}), client::Error);
}

TEST(CellLayoutSize, IsTwoPositiveNumbers) {
    EXPECT_EQ(parse_size("20X4"), (Size{20, 4}));
    for (const char* text : {"", "20", "20x", "x4", "0x4", "20x-4", "20x4x1", "99999999999x4"}) {
        EXPECT_EQ(parse_size(text), std::nullopt) << text;
    }
}

}  // namespace lcdfb::lcdproc::cell_layout_test
