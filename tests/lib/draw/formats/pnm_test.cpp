#include <gmock/gmock.h>

#include "tests/lib/draw/formats/image_files.hpp"
#include "tests/support/images.hpp"

namespace lcdfb::draw::pnm_test {

using namespace std::string_literals;
using test::drawing;
using test::error_reading;
using test::image_from;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Pnm, GivesTheSamePictureInAllSixForms) {
    for (const std::string& file :
         {"P1 3 2 100\n0 1 1"s, "P2 3 2 9 0 9 9 9 0 0"s, "P3 3 2 1 0 0 0 1 1 1 1 1 1 1 1 1 0 0 0 0 0 0"s,
          "P4 3 2\n\x9F\x60"s, "P5 3 2 256\n\0\0\1\0\1\0\1\0\0\0\0\0"s,
          "P6 3 2 1\n\0\0\0\1\1\1\1\1\1\1\1\1\0\0\0\0\0\0"s}) {
        EXPECT_EQ(image_from(file), drawing({"#..", ".##"})) << file;
    }
}

TEST(Pnm, IsTakenAsEditorsSaveIt) {
    for (const std::string& file : {"\xEF\xBB\xBFP1\r\n# note\r\n2 1\r\n1 0\r\n"s, "\nP1\r# note\r2\t1\r10"s,
                                    "P4\r\n2 1\r\n\x80"s, "\xFF\xFEP\0001\0 \0002\0 \0001\0 \0001\0000\0"s}) {
        EXPECT_EQ(image_from(file), drawing({"#."})) << file;
    }
}

TEST(Pnm, KeepsAFirstPixelThatLooksLikeALineFeed) {
    EXPECT_THAT(image_from("P5 2 1 255\r\n\x20").pixels, ElementsAre(10, 32));
}

TEST(Pnm, NamesWhatIsWrong) {
    EXPECT_THAT(error_reading("P5 2 2 255\nabc"), HasSubstr("cut short"));
    EXPECT_THAT(error_reading("P2 1 1 9 10"), HasSubstr("above its greatest value"));
    EXPECT_THAT(error_reading("P2 1 1 0 0"), HasSubstr("not from 1 to 65535"));
    EXPECT_THAT(error_reading("P1 -1 1 0"), HasSubstr("whole number"));
    EXPECT_THAT(error_reading("P1 0 1 "), HasSubstr("no pixels"));
}

}  // namespace lcdfb::draw::pnm_test
