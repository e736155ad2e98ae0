#include "pixel/pages.hpp"

#include "tests/lib/pixel/each_instruction_set.hpp"

namespace lcdfb::pixel::pages_test {

class Pages : public test::EachInstructionSet {};
INSTANTIATE_TEST_SUITE_P(, Pages, testing::ValuesIn(available_kernels()), testing::PrintToStringParamName());

TEST_P(Pages, HaveTheTopRowInBitZero) {
    for (const int width : test::awkward_widths) {
        const Bitmap picture = test::noise(width, 19, random);
        std::vector<std::uint8_t> expected(3 * width);
        for (int y = 0; y < 19; ++y) {
            for (int x = 0; x < width; ++x) {
                expected[y / 8 * width + x] |= picture.at(x, y) ? 1 << y % 8 : 0;
            }
        }
        std::vector<std::uint8_t> pages(3 * width, 0xFF);
        rows_to_pages(picture, pages);
        ASSERT_EQ(pages, expected) << width;
    }
}

TEST_P(Pages, AreComparedToTheByte) {
    for (const int size : test::awkward_widths) {
        for (const int changes : {0, 1, 2, 5, 1000}) {
            const auto before = random_bytes(size);
            auto after = before;
            for (int i = 0; i < changes; ++i) {
                after[random() % size] ^= 1 << random() % 8;
            }
            Difference expected;
            for (int i = 0; i < size; ++i) {
                if (before[i] != after[i]) {
                    expected.first = expected.count++ == 0 ? i : expected.first;
                    expected.last = i;
                }
            }
            ASSERT_EQ(compare(before, after), expected) << size << " bytes, " << changes << " changes";
        }
    }
}

TEST_P(Pages, ScoreEachShiftByItsMatchingRows) {
    for (const int height : {1, 16, 33, 64, 65}) {
        // Rows of three pixels often repeat.
        const Bitmap before = test::noise(3, height, random);
        const Bitmap after = test::noise(3, (height + 1) / 2, random);
        ScrollSearch search{65};
        const auto scores = search.scores(before, after);
        ASSERT_EQ(scores.size(), static_cast<std::size_t>(height));
        for (int shift = 0; shift < height; ++shift) {
            std::uint32_t matches = 0;
            for (int y = 0; y < after.height(); ++y) {
                matches += after.row(y)[0] == before.row((y + shift) % height)[0] ? 1 : 0;
            }
            ASSERT_EQ(scores[shift], matches) << height << " rows, shift " << shift;
        }
    }
}

TEST_P(Pages, ShowHowFarAPictureMovedUp) {
    const Bitmap before = test::noise(132, 64, random);
    const Bitmap after = test::painted(132, 64, [&](int x, int y) { return y < 59 && before.at(x, y + 5); });
    ScrollSearch search{64};
    const auto scores = search.scores(before, after);
    EXPECT_EQ(scores[5], 59U);
    EXPECT_EQ(std::ranges::count(scores, 0U), 63);
}

TEST(PagesScrollSearch, SeesAnyOnePixelOfARow) {
    ScrollSearch search{1};
    for (const int width : {7, 32, 50, 64, 132}) {
        for (int dark = 0; dark < width; ++dark) {
            const Bitmap dot = test::painted(width, 1, [=](int x, int) { return x == dark; });
            EXPECT_EQ(search.scores(Bitmap{width, 1}, dot)[0], 0U);
            EXPECT_EQ(search.scores(dot, dot)[0], 1U);
        }
    }
}

TEST(PagesScrollSearch, RefusesMoreRowsThanItHasRoomFor) {
    EXPECT_THROW(ScrollSearch{8}.scores(Bitmap{8, 9}, Bitmap{8, 8}), std::invalid_argument);
}

}  // namespace lcdfb::pixel::pages_test
