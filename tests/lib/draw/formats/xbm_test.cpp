#include <gmock/gmock.h>

#include "tests/lib/draw/formats/image_files.hpp"
#include "tests/support/images.hpp"

namespace lcdfb::draw::xbm_test {

using test::drawing;
using test::error_reading;
using test::image_from;
using testing::HasSubstr;

const std::string sides = "#define a_width 3\n#define a_height 2\n";

TEST(Xbm, ReadsTheLowestBitFirst) {
    EXPECT_EQ(image_from(sides + "static char a_bits[] = {0x01, 0x06};"), drawing({"#..", ".##"}));
}

TEST(Xbm, ReadsTheWordsOfX10) {
    EXPECT_EQ(image_from(sides + "static short a_bits[] = {0x0001, 0xff06};"), drawing({"#..", ".##"}));
    EXPECT_EQ(image_from("#define width 10\n#define height 1\nshort bits[] = {0x0201};"),
              drawing({"#........#"}));
}

TEST(Xbm, ReadsWhatEditorsAndProgrammersMakeOfIt) {
    for (const std::string& file : {
             "\xEF\xBB\xBF\r\n#DEFINE A_HEIGHT\t2\r\n#DEFINE A_WIDTH (3)\r\nCHAR A[2]={0X01,\r\n0XFE,\r\n}" +
                 std::string{"\x1A"},
             "/* A short " + std::string(99, '{') + " */" + sides + "char a[] = {1, /* 7 */ 6 // 7\n};",
             "// width 9\n#pragma once\n" + sides + "const uint8_t short_a[] PROGMEM = {0b001, 6U, 0x00};",
             sides + "#define a_x_hot -1\nchar a[] = {1,-2};",
         }) {
        EXPECT_EQ(image_from(file), drawing({"#..", ".##"})) << file;
    }
}

TEST(Xbm, NamesWhatIsWrong) {
    EXPECT_THAT(error_reading(sides + "char a[] = {0x01, 0x0"), HasSubstr("cut short"));
    EXPECT_THAT(error_reading(sides + "char a[] = {1};"), HasSubstr("too short"));
    EXPECT_THAT(error_reading(sides + "char a[] = {1, 2, 3, 4};"), HasSubstr("too long"));
    EXPECT_THAT(error_reading(sides + "char a[] = {1, 0x100};"), HasSubstr("does not fit"));
    EXPECT_THAT(error_reading("#define a_width 3\nchar a[] = {1};"), HasSubstr("a width and a height"));
    EXPECT_THAT(error_reading("#define width 99999\n#define height 1\n{"), HasSubstr("too large"));
    EXPECT_THAT(error_reading("/* XPM */\nstatic char *a[] = {};"), HasSubstr("it is not a PNG"));
}

}  // namespace lcdfb::draw::xbm_test
