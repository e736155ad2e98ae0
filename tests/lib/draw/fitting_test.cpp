#include "draw/fitting.hpp"

#include <gmock/gmock.h>

#include "tests/support/images.hpp"

namespace lcdfb::draw::fitting_test {

using test::drawing;
using testing::Each;
using testing::ElementsAre;

Image fitted(const Image& image, const FitOptions& fitting, Size glass) {
    return fit_image({image, image.size()}, fitting, glass);
}

TEST(Fitting, FitsFillsStretchesAndCentres) {
    const Image image = drawing({"#.", "##"});
    EXPECT_EQ(fitted(image, {}, {4, 2}), drawing({".#..", ".##."}));
    EXPECT_EQ(fitted(image, {.scaling = Scaling::fill}, {4, 2}), drawing({"##..", "####"}));
    EXPECT_EQ(fitted(image, {.scaling = Scaling::stretch}, {2, 4}), drawing({"#.", "#.", "##", "##"}));
    EXPECT_EQ(fitted(image, {.scaling = Scaling::centre}, {4, 4}), drawing({"....", ".#..", ".##.", "...."}));
}

TEST(Fitting, EnlargesOnlyTwoTonesByAWholeFactor) {
    EXPECT_EQ(fitted(drawing({"#.#"}), {}, {8, 3}), drawing({".##..##.", ".##..##.", "........"}));
    EXPECT_EQ(fitted(drawing({"#.+"}), {}, {4, 2}), drawing({"#..+", "...."}));
    EXPECT_EQ(fitted(drawing({"#.#+"}), {.crop = Rect{0, 0, 3, 1}}, {4, 2}), drawing({"#.#.", "...."}));
}

TEST(Fitting, CropsBeforeItTurns) {
    const Image image = drawing({"....", ".#+."});
    EXPECT_EQ(fitted(image, {.crop = Rect{1, 1, 2, 9}, .rotate = 90}, {1, 2}), drawing({"#", "+"}));
    EXPECT_THROW(fitted(image, {.crop = Rect{4, 0, 1, 1}}, {1, 1}), ImageError);
}

TEST(Fitting, AveragesWhatItReducesAndKeepsFlatTones) {
    EXPECT_EQ(fitted(drawing({"#.#.", ".#.#"}), {}, {2, 1}), drawing({"++"}));
    for (const std::uint8_t shade : {0, 77, 255}) {
        EXPECT_THAT(fitted(Image{{101, 67}, shade}, {.scaling = Scaling::fill}, {13, 7}).pixels, Each(shade));
    }
}

TEST(Fitting, KeepsALineOfAVeryLongPicture) {
    EXPECT_EQ(fitted(Image{{900, 1}, black}, {}, {3, 3}), drawing({"...", "###", "..."}));
}

TEST(Fitting, LeavesTheMarginsBlankWhenItInverts) {
    EXPECT_EQ(fitted(drawing({"#."}), {.invert = true}, {4, 1}), drawing({"..#."}));
}

TEST(Fitting, AdjustsTones) {
    EXPECT_EQ(fitted(drawing({"+#"}), {.normalize = true}, {2, 1}), drawing({".#"}));
    EXPECT_EQ(fitted(drawing({"++"}), {.normalize = true}, {2, 1}), drawing({"++"}));
    EXPECT_THAT(fitted(drawing({"+"}), {.gamma = 2}, {1, 1}).pixels, ElementsAre(181));
}

}  // namespace lcdfb::draw::fitting_test
