#include "draw/formats/reader.hpp"

#include <gmock/gmock.h>

#include <random>

#include "draw/formats/writer.hpp"
#include "tests/lib/draw/formats/image_files.hpp"
#include "tests/support/images.hpp"

namespace lcdfb::draw::reader_test {

using namespace std::string_literals;
using test::bmp_file;
using test::drawing;
using test::error_reading;
using test::image_from;
using test::white_and_black;
using testing::HasSubstr;

TEST(Reader, RefusesAbsurdSizesFromTheHeaderAlone) {
    EXPECT_THAT(error_reading("P4 99999999999 1\n"), HasSubstr("too large"));
    EXPECT_THAT(error_reading("P5 20000 20000 255\n"), HasSubstr("20000x20000 pixels is too large"));
    EXPECT_THAT(error_reading(bmp_file({70000, 1}, 24, 0, "", "")), HasSubstr("too large"));
    EXPECT_THAT(error_reading("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\1\0\0\0\1\0\0"s), HasSubstr("65536x65536"));
}

TEST(Reader, ReadsWhatTheWritersWrite) {
    const Image grey = drawing({"#+.......#", ".#+#.....+"});
    EXPECT_EQ(image_from(to_png(grey, false)), grey);
    EXPECT_EQ(image_from(to_pgm(grey)), grey);
    EXPECT_EQ(image_from(to_pbm(grey)), drawing({"#........#", ".#.#......"}));
}

TEST(Reader, AnswersDamageWithAPictureOrAnImageError) {
    std::mt19937 random{1};
    int refused = 0;
    for (const std::string& good : {to_png(drawing({"#.", ".#"}), true), "P3 1 2 9 1 2 3 4 5 6"s,
                                    bmp_file({5, 2}, 8, 1, white_and_black(), "\2\1\0\3\0\1\1\0\0\1"s)}) {
        for (int round = 0; round < 300; ++round) {
            std::string file = good.substr(0, round % 3 == 0 ? 1 + random() % good.size() : good.size());
            file[random() % file.size()] = static_cast<char>(random());
            try {
                EXPECT_FALSE(image_from(file, {.most_pixels = 10000}).pixels.empty());
            } catch (const ImageError&) {
                ++refused;
            }
        }
    }
    EXPECT_GT(refused, 300);
}

}  // namespace lcdfb::draw::reader_test
