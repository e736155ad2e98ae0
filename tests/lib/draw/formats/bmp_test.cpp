#include <gmock/gmock.h>

#include "tests/lib/draw/formats/image_files.hpp"
#include "tests/support/images.hpp"

namespace lcdfb::draw::bmp_test {

using namespace std::string_literals;
using test::bmp_file;
using test::drawing;
using test::image_from;
using test::little_endian;
using test::white_and_black;
using testing::ElementsAre;

TEST(Bmp, ReadsRowsFromTheBottomUnlessTheHeightIsNegative) {
    const std::string rows = little_endian({0x80, 0x60});
    EXPECT_EQ(image_from(bmp_file({3, 2}, 1, 0, white_and_black(), rows)), drawing({".##", "#.."}));
    EXPECT_EQ(image_from(bmp_file({3, -2}, 1, 0, white_and_black(), rows)), drawing({"#..", ".##"}));
}

TEST(Bmp, ReadsRunsJumpsAndPlainPixels) {
    EXPECT_EQ(
        image_from(bmp_file({5, 2}, 8, 1, white_and_black(), "\2\1\0\3\0\1\1\0\0\0\0\2\3\0\x09\1\0\1"s)),
        drawing({"...##", "##.##"}));
    EXPECT_EQ(image_from(bmp_file({6, 1}, 4, 2, white_and_black(), "\3\x10\0\3\x11\x00\0\1"s)),
              drawing({"#.###."}));
}

TEST(Bmp, ScalesChannelsByTheirMasks) {
    const std::string rgb565 = little_endian({0xF800, 0x07E0, 0x001F});
    EXPECT_THAT(image_from(bmp_file({2, 1}, 16, 3, rgb565, "\xFF\xFF\xE0\x07"s)).pixels,
                ElementsAre(255, 149));
}

TEST(Bmp, IgnoresAFourthByteThatTheHeaderDoesNotDeclare) {
    EXPECT_EQ(image_from(bmp_file({3, 1}, 32, 0, "", little_endian({0, 0x1000000, -0x1000000}))),
              drawing({"###"}));
}

TEST(Bmp, TakesADeclaredAlphaOnlyWhereItIsUsed) {
    const std::string masks = little_endian({0xFF0000, 0xFF00, 0xFF, -0x1000000});
    for (const int compression : {0, 3}) {
        const auto read = [&](int pixel) {
            std::string file = bmp_file({2, 1}, 32, compression, masks, little_endian({0, pixel}));
            file[14] = 56;  // The header's size now includes the masks.
            return image_from(file);
        };
        EXPECT_EQ(read(0), drawing({"##"}));
        EXPECT_EQ(read(-0x1000000), drawing({".#"}));
    }
}

}  // namespace lcdfb::draw::bmp_test
