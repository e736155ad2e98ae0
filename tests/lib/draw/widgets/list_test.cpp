#include "draw/widgets/list.hpp"

#include <gmock/gmock.h>

namespace lcdfb::draw::list_test {

using testing::ElementsAre;

List stations(int selected, int rows) {
    List list{.title = U"Radio",
              .items = {U"One", U"A name that is far too long", U"Three", U"Four", U"Five"}};
    list.select(selected, rows);
    return list;
}

TEST(ListInCells, MarksTheSelectionAndWhereThereIsMore) {
    EXPECT_THAT(list_in_cells(stations(1, 1), {12, 2}), ElementsAre(U"Radio", U">A name th…↕"));
    EXPECT_THAT(list_in_cells(stations(3, 3), {12, 4}),
                ElementsAre(U"Radio", U" A name th…↑", U" Three", U">Four      ↓"));
    EXPECT_THAT(list_in_cells(stations(0, 1), {8, 1}), ElementsAre(U">One   ↓"));
    List shifted = stations(1, 1);
    shifted.shift = 17;
    EXPECT_THAT(list_in_cells(shifted, {12, 1}), ElementsAre(U">r too long↕"));
}

TEST(ListInPixels, ShowsTheSelectionAsABarOnAnyGlass) {
    for (const Size glass : {Size{128, 64}, {122, 32}, {96, 16}, {64, 128}, {640, 480}, {8, 8}, {5, 3}}) {
        const int rows = list_room_in_pixels(stations(0, 1), glass).height;
        for (int selected = 0; selected < 5; ++selected) {
            const Image image = draw_list(stations(selected, rows), glass);
            ASSERT_EQ(image.size(), glass);
            int dark_at_the_left_edge = 0;
            for (int y = 0; y < glass.height; ++y) {
                dark_at_the_left_edge += image.row(y)[0] == black ? 1 : 0;
            }
            EXPECT_GE(dark_at_the_left_edge, std::min(8, glass.height)) << glass.width << ' ' << selected;
        }
    }
    EXPECT_EQ(list_room_in_pixels(stations(0, 1), {128, 64}), (Size{21, 5}));
}

}  // namespace lcdfb::draw::list_test
