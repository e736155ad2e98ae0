#include "pixel/font.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <bit>
#include <set>

#include "pixel/text.hpp"
#include "tests/support/pictures.hpp"

namespace lcdfb::pixel::font_test {

std::u32string range(char32_t first, char32_t last) {
    std::u32string characters;
    for (char32_t character = first; character <= last; ++character) {
        characters += character;
    }
    return characters;
}

Bitmap drawn(std::u32string_view text) {
    Bitmap picture{static_cast<int>(text.size()) * font_width, font_height};
    draw_text(picture, 0, 0, text);
    return picture;
}

TEST(Font, CoversLatinGreekCyrillicAndTheCharacterRoms) {
    for (const char32_t character : range(U'!', U'~') + range(U'®', U'ſ') + range(U'Α', U'Ρ') +
                                        range(U'Σ', U'ώ') + range(U'Ѐ', U'џ') + range(U'｡', U'ﾟ') +
                                        U"千万円アン→←√∞⏫⏬↵▶◀⌂♪♬🔔♥€") {
        const Dots dots = find_dots(character).value_or(Dots{});
        EXPECT_NE(dots, Dots{}) << to_utf8({&character, 1});
        EXPECT_THAT(dots, testing::Each(testing::Lt(32)));
        EXPECT_EQ(dots[8] | dots[9] | dots[10], 0);
    }
}

TEST(Font, TellsTheCharactersOfAnAlphabetApart) {
    for (const std::u32string& alphabet : {range(U' ', U'~') + U"ÄÖÜäöüßÆØÅæøåÉéÈèÊêÇçÑñÓóŠšŽžČčŁłŚśŻżĆć",
                                           range(U'А', U'я') + U"Ёё", range(U'ά', U'ώ'), range(U'ｱ', U'ﾟ')}) {
        std::set<Dots> seen;
        for (const char32_t character : alphabet) {
            EXPECT_TRUE(seen.insert(dots_or_box(character)).second) << to_utf8({&character, 1});
        }
    }
}

TEST(Font, HasCapitalsOfFiveBySeven) {
    EXPECT_EQ(find_dots(U'T'), (Dots{31, 4, 4, 4, 4, 4, 4}));
    EXPECT_EQ(find_dots(U'L'), (Dots{16, 16, 16, 16, 16, 16, 31}));
    EXPECT_EQ(find_dots(U' '), Dots{});
}

TEST(Font, HasBarsThatGrowStepByStep) {
    std::vector<int> columns;
    for (int eighths = 1; eighths <= 8; ++eighths) {
        EXPECT_EQ(drawn(std::u32string(2, U'▀' + eighths)),
                  test::painted(12, 8, [=](int, int y) { return y >= 8 - eighths; }));
        columns.push_back(std::popcount(dots_or_box(U'▐' - eighths)[0]));
    }
    EXPECT_THAT(columns, testing::ElementsAre(1, 1, 2, 3, 3, 4, 4, 5));
    EXPECT_EQ(find_dots(U'▏'), (Dots{16, 16, 16, 16, 16, 16, 16, 16}));
    EXPECT_EQ(drawn(U"█▌"), test::painted(12, 8, [](int x, int) { return x < 9; }));
    EXPECT_EQ(drawn(U"▞"), test::painted(6, 8, [](int x, int y) { return (x < 3) != (y < 4); }));
}

TEST(Font, JoinsBoxDrawingCharacters) {
    EXPECT_EQ(drawn(U"──"), test::painted(12, 8, [](int, int y) { return y == 3; }));
    EXPECT_EQ(drawn(U"│"), test::painted(6, 8, [](int x, int) { return x == 2; }));
}

TEST(Font, DrawsABoxForWhatItLacks) {
    EXPECT_EQ(find_dots(U'猫'), std::nullopt);
    const Bitmap box = test::border(5, 7);
    EXPECT_EQ(drawn(U"猫"),
              test::painted(6, 8, [&](int x, int y) { return x < 5 && y < 7 && box.at(x, y); }));
}

TEST(FontText, ClipsAtEveryEdgeAndBlanksItsBackground) {
    const Bitmap whole = drawn(U"Wg#");
    for (const int left : {-20, -7, 0, 3, 11}) {
        for (const int top : {-9, -3, 2, 6}) {
            Bitmap picture = test::painted(11, 6, [](int, int) { return true; });
            draw_text(picture, left, top, U"Wg#");
            EXPECT_EQ(picture, test::painted(11, 6, [&](int x, int y) {
                          return x < left || x >= left + 18 || y < top || y >= top + 8 ||
                                 whole.at(x - left, y - top);
                      }));
        }
    }
}

TEST(FontCells, AreOnePixelApart) {
    Cell full;
    full.dots.fill(31);
    for (const int height : {8, 11}) {
        EXPECT_EQ(draw_cells(std::vector(6, full), 3, height),
                  test::painted(17, 2 * height + 1, [=](int x, int y) { return x % 6 != 5 && y != height; }));
    }
}

}  // namespace lcdfb::pixel::font_test
