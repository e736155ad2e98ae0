#include <gmock/gmock.h>

#include <random>

#include "image/framing.hpp"
#include "image/writer.hpp"
#include "tests/tools/lcdctl/drawing.hpp"

namespace lcdfb::lcdctl::image_test {

using namespace std::string_literals;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;

Picture read(const std::string& file, const ReadOptions& options = {}) {
    return read_image({reinterpret_cast<const std::uint8_t*>(file.data()), file.size()}, options).picture;
}

std::string refusal(const std::string& file) {
    try {
        read(file);
    } catch (const ImageError& error) {
        return error.what();
    }
    return "";
}

std::string little_endian(std::initializer_list<int> numbers) {
    std::string bytes;
    for (const unsigned number : numbers) {
        for (int shift = 0; shift < 32; shift += 8) {
            bytes += static_cast<char>(number >> shift);
        }
    }
    return bytes;
}

/// `table` is the palette or the masks.
std::string bmp(Size size, int depth, int compression, const std::string& table, const std::string& pixels) {
    const int start = 54 + static_cast<int>(table.size());
    return "BM" +
           little_endian(
               {0, 0, start, 40, size.width, size.height, depth << 16 | 1, compression, 0, 0, 0, 0, 0}) +
           table + pixels;
}

std::string white_and_black() {
    return little_endian({0xFFFFFF, 0});
}

Picture framed(const Picture& picture, const Framing& framing, Size glass) {
    return frame_image({picture, picture.size()}, framing, glass);
}

TEST(Pnm, GivesTheSamePictureInAllSixForms) {
    for (const std::string& file :
         {"P1 3 2 100\n0 1 1"s, "P2 3 2 9 0 9 9 9 0 0"s, "P3 3 2 1 0 0 0 1 1 1 1 1 1 1 1 1 0 0 0 0 0 0"s,
          "P4 3 2\n\x9F\x60"s, "P5 3 2 256\n\0\0\1\0\1\0\1\0\0\0\0\0"s,
          "P6 3 2 1\n\0\0\0\1\1\1\1\1\1\1\1\1\0\0\0\0\0\0"s}) {
        EXPECT_EQ(read(file), drawing({"#..", ".##"})) << file;
    }
}

TEST(Pnm, IsTakenAsEditorsSaveIt) {
    for (const std::string& file : {"\xEF\xBB\xBFP1\r\n# note\r\n2 1\r\n1 0\r\n"s, "\nP1\r# note\r2\t1\r10"s,
                                    "P4\r\n2 1\r\n\x80"s, "\xFF\xFEP\0001\0 \0002\0 \0001\0 \0001\0000\0"s}) {
        EXPECT_EQ(read(file), drawing({"#."})) << file;
    }
}

TEST(Pnm, KeepsAFirstPixelThatLooksLikeALineFeed) {
    EXPECT_THAT(read("P5 2 1 255\r\n\x20").pixels, ElementsAre(10, 32));
}

TEST(Pnm, NamesWhatIsWrong) {
    EXPECT_THAT(refusal("P5 2 2 255\nabc"), HasSubstr("cut short"));
    EXPECT_THAT(refusal("P2 1 1 9 10"), HasSubstr("above its greatest value"));
    EXPECT_THAT(refusal("P2 1 1 0 0"), HasSubstr("not from 1 to 65535"));
    EXPECT_THAT(refusal("P1 -1 1 0"), HasSubstr("whole number"));
    EXPECT_THAT(refusal("P1 0 1 "), HasSubstr("no pixels"));
}

TEST(Bmp, ReadsRowsFromTheBottomUnlessTheHeightIsNegative) {
    const std::string rows = little_endian({0x80, 0x60});
    EXPECT_EQ(read(bmp({3, 2}, 1, 0, white_and_black(), rows)), drawing({".##", "#.."}));
    EXPECT_EQ(read(bmp({3, -2}, 1, 0, white_and_black(), rows)), drawing({"#..", ".##"}));
}

TEST(Bmp, ReadsRunsJumpsAndPlainPixels) {
    EXPECT_EQ(read(bmp({5, 2}, 8, 1, white_and_black(), "\2\1\0\3\0\1\1\0\0\0\0\2\3\0\x09\1\0\1"s)),
              drawing({"...##", "##.##"}));
    EXPECT_EQ(read(bmp({6, 1}, 4, 2, white_and_black(), "\3\x10\0\3\x11\x00\0\1"s)), drawing({"#.###."}));
}

TEST(Bmp, ScalesChannelsByTheirMasks) {
    const std::string rgb565 = little_endian({0xF800, 0x07E0, 0x001F});
    EXPECT_THAT(read(bmp({2, 1}, 16, 3, rgb565, "\xFF\xFF\xE0\x07"s)).pixels, ElementsAre(255, 149));
}

TEST(Bmp, TakesTheFourthByteForAlphaOnlyWhereItIsUsed) {
    EXPECT_EQ(read(bmp({2, 1}, 32, 0, "", little_endian({0, 0}))), drawing({"##"}));
    EXPECT_EQ(read(bmp({2, 1}, 32, 0, "", little_endian({0, -0x1000000}))), drawing({".#"}));
}

TEST(Reader, RefusesAbsurdSizesFromTheHeaderAlone) {
    EXPECT_THAT(refusal("P4 99999999999 1\n"), HasSubstr("too large"));
    EXPECT_THAT(refusal("P5 20000 20000 255\n"), HasSubstr("20000x20000 pixels is too large"));
    EXPECT_THAT(refusal(bmp({70000, 1}, 24, 0, "", "")), HasSubstr("too large"));
    EXPECT_THAT(refusal("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\1\0\0\0\1\0\0"s), HasSubstr("65536x65536"));
}

TEST(Reader, ReadsWhatTheWritersWrite) {
    const Picture grey = drawing({"#+.......#", ".#+#.....+"});
    EXPECT_EQ(read(to_png(grey, false)), grey);
    EXPECT_EQ(read(to_pgm(grey)), grey);
    EXPECT_EQ(read(to_pbm(grey)), drawing({"#........#", ".#.#......"}));
}

TEST(Reader, AnswersDamageWithAPictureOrAnImageError) {
    std::mt19937 random{1};
    int refused = 0;
    for (const std::string& good : {to_png(drawing({"#.", ".#"}), true), "P3 1 2 9 1 2 3 4 5 6"s,
                                    bmp({5, 2}, 8, 1, white_and_black(), "\2\1\0\3\0\1\1\0\0\1"s)}) {
        for (int round = 0; round < 300; ++round) {
            std::string file = good.substr(0, round % 3 == 0 ? 1 + random() % good.size() : good.size());
            file[random() % file.size()] = static_cast<char>(random());
            try {
                EXPECT_FALSE(read(file, {.most_pixels = 10000}).pixels.empty());
            } catch (const ImageError&) {
                ++refused;
            }
        }
    }
    EXPECT_GT(refused, 300);
}

TEST(Orientation, TurnsClockwise) {
    EXPECT_EQ(oriented(drawing({"##+", "..."}), turn_by(90)), drawing({".#", ".#", ".+"}));
    EXPECT_EQ(oriented(drawing({"##+", "..."}), turn_by(-90)), drawing({"+.", "#.", "#."}));
}

TEST(Framing, FitsFillsStretchesAndCentres) {
    const Picture picture = drawing({"#.", "##"});
    EXPECT_EQ(framed(picture, {}, {4, 2}), drawing({".#..", ".##."}));
    EXPECT_EQ(framed(picture, {.scaling = Scaling::fill}, {4, 2}), drawing({"##..", "####"}));
    EXPECT_EQ(framed(picture, {.scaling = Scaling::stretch}, {2, 4}), drawing({"#.", "#.", "##", "##"}));
    EXPECT_EQ(framed(picture, {.scaling = Scaling::none}, {4, 4}), drawing({"....", ".#..", ".##.", "...."}));
}

TEST(Framing, CropsBeforeItTurns) {
    const Picture picture = drawing({"....", ".#+."});
    EXPECT_EQ(framed(picture, {.crop = Region{1, 1, {2, 9}}, .rotate = 90}, {1, 2}), drawing({"#", "+"}));
    EXPECT_THROW(framed(picture, {.crop = Region{4, 0, {1, 1}}}, {1, 1}), ImageError);
}

TEST(Framing, AveragesWhatItReducesAndKeepsFlatTones) {
    EXPECT_EQ(framed(drawing({"#.#.", ".#.#"}), {}, {2, 1}), drawing({"++"}));
    for (const std::uint8_t shade : {0, 77, 255}) {
        EXPECT_THAT(framed(Picture{{101, 67}, shade}, {.scaling = Scaling::fill}, {13, 7}).pixels,
                    Each(shade));
    }
}

TEST(Framing, KeepsALineOfAVeryLongPicture) {
    EXPECT_EQ(framed(Picture{{900, 1}, black}, {}, {3, 3}), drawing({"...", "###", "..."}));
}

TEST(Framing, LeavesTheMarginsBlankWhenItInverts) {
    EXPECT_EQ(framed(drawing({"#."}), {.invert = true}, {4, 1}), drawing({"..#."}));
}

TEST(Framing, AdjustsTones) {
    EXPECT_EQ(framed(drawing({"+#"}), {.normalize = true}, {2, 1}), drawing({".#"}));
    EXPECT_EQ(framed(drawing({"++"}), {.normalize = true}, {2, 1}), drawing({"++"}));
    EXPECT_THAT(framed(drawing({"+"}), {.gamma = 2}, {1, 1}).pixels, ElementsAre(181));
}

}  // namespace lcdfb::lcdctl::image_test
