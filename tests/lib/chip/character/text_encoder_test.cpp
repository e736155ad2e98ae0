#include <random>

#include "pixel/text.hpp"
#include "tests/lib/chip/character/fixture.hpp"

namespace lcdfb::chip::character::text_encoder_test {

using namespace test;
using testing::Each;
using testing::ElementsAre;
using testing::Lt;

TEST(TextEncoder, TakesWhatTheRomHasFromTheRom) {
    CharacterFixture fixture{""};
    fixture.start({U"30°C ä"});
    EXPECT_THAT(fixture.codes(6), ElementsAre(0x33, 0x30, 0xDF, 0x43, 0x20, 0xE1));
}

TEST(TextEncoder, GivesLookAlikesOneCode) {
    CharacterFixture fixture{""};
    fixture.start({U"\u00B5\u03BC\u2126\u03A9A\u0410\u0391カｶ\u00A0’\u0413\u0393"});
    EXPECT_THAT(fixture.codes(13),
                ElementsAre(0xE4, 0xE4, 0xF4, 0xF4, 'A', 'A', 'A', 0xB6, 0xB6, ' ', '\'', 0, 0));
}

TEST(TextEncoder, UsesTheEuropeanRom) {
    CharacterFixture fixture{"rom = 'A02'"};
    fixture.start({U"\\~æßЖЯГФ“Ø"});
    EXPECT_THAT(fixture.codes(10), ElementsAre(0x5C, 0x7E, 0xE6, 0xDF, 0x82, 0xAD, 0x92, 0xD8, 0x12, 0));
}

TEST(TextEncoder, MakesWhatTheRomLacksFromTheFont) {
    const std::u32string text = U"\\~æøåЖ▄▌";
    CharacterFixture fixture{""};
    fixture.start({text});
    EXPECT_THAT(fixture.codes(8), Each(Lt(8)));
    for (std::size_t cell = 0; cell < text.size(); ++cell) {
        EXPECT_EQ(fixture.model.cells()[cell].dots, pixel::find_dots(text[cell]));
    }
}

TEST(TextEncoder, FallsBackToPlainLettersOnceCgramIsFull) {
    CharacterFixture fixture{""};
    fixture.start({U"БДЖЗИЙЛЦ"});
    fixture.show({U"БДЖЗИЙЛЦ", U"é\\~Ш▇▁漢ß"});
    EXPECT_EQ(fixture.line(1), "e/-S█ ?β");
    EXPECT_EQ(fixture.driver->cells()[16].character, U'e');
}

TEST(TextEncoder, GivesCgramToBarsAndThenToTheCommonestLetters) {
    CharacterFixture fixture{""};
    fixture.start({U"éøø", U"▁▂▃▄▅▆▇█"});
    EXPECT_EQ(fixture.line(0), "e\uFFFD\uFFFD");
    EXPECT_EQ(fixture.line(1), "\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD█");
}

TEST(TextEncoder, PutsAUsersGlyphBeforeTheRomAndTheFont) {
    CharacterFixture fixture{""};
    fixture.start({U"БДЖЗИЙЛЦ"});
    const pixel::Dots bell{4, 14, 14, 14, 31, 0, 4, 0};
    const pixel::Dots slashed{14, 17, 19, 21, 25, 17, 14, 1};
    fixture.frame.glyphs = {{U'\uE000', bell}, {U'0', slashed}};
    fixture.show({U"БДЖЗИЙЛЦ\uE0000"});
    EXPECT_EQ(fixture.model.cells()[8].dots, bell);
    EXPECT_EQ(fixture.model.cells()[9].dots, slashed);
    fixture.frame.glyphs = {{U'\uE000', slashed}};
    fixture.show({U"БДЖЗИЙЛЦ\uE0000"});
    EXPECT_EQ(fixture.model.cells()[8].dots, slashed);
    EXPECT_EQ(fixture.model.codes()[9], '0');
    EXPECT_EQ(fixture.model.visible_glyph_changes(), 0U);
}

TEST(TextEncoder, KeepsAGlyphThatHasLeftForItsReturn) {
    CharacterFixture fixture{""};
    fixture.start({U"Ж"});
    fixture.show({U"Я"});
    fixture.model.start_log();
    fixture.show({U"Ж"});
    EXPECT_EQ(fixture.received().size(), 2U);
}

TEST(TextEncoder, HasFourGlyphsOfElevenRowsWithTheTallFont) {
    CharacterFixture fixture{"font = '5x11'"};
    const pixel::Dots tall{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    fixture.frame.glyphs[U'\uE000'] = tall;
    fixture.start({U"\uE000▌▄Жé"});
    EXPECT_EQ(fixture.line(0), "\uFFFD\uFFFD\uFFFD\uFFFDe");
    EXPECT_EQ(fixture.model.cells()[0].dots, tall);
    EXPECT_THAT(fixture.model.cells()[1].dots, Each(0x1C));
}

TEST(TextEncoder, GivesEachChipOfA40x4ItsOwnEightGlyphs) {
    CharacterFixture fixture{"columns = 40\nrows = 4"};
    fixture.start({U"БДЖЗИЙЛЦ", U"", U"бджзийлц"});
    EXPECT_EQ(fixture.line(0), fixture.line(2));
    EXPECT_TRUE(fixture.glass_is_right());
}

TEST(TextEncoder, NeverSendsAControlCharacterAsItsCode) {
    CharacterFixture fixture{""};
    fixture.start({{0, 1, 0x1B, 0x7F, 0x85, 0xD800, 0x110000}});
    EXPECT_THAT(fixture.codes(7), Each('?'));
}

TEST(TextEncoder, NeverRedefinesAGlyphThatIsOnTheGlass) {
    const std::u32string alphabet = U"БДЖЗИЙЛЦЧШЩæøå\\~▁▂▃▄▏▌ab ";
    std::mt19937 random{4};
    for (const std::string toml : {"columns = 8", "columns = 8\nfont = '5x11'"}) {
        CharacterFixture fixture{toml};
        fixture.start();
        std::vector<std::u32string> rows(fixture.config.spec.rows, std::u32string(8, U' '));
        for (int frame = 0; frame < 150; ++frame) {
            const auto before = fixture.model.cells();
            const auto old_text = fixture.frame.cells;
            for (int changes = 1 + random() % 12; changes > 0; --changes) {
                rows[random() % rows.size()][random() % 8] = alphabet[random() % alphabet.size()];
            }
            fixture.show(rows);
            ASSERT_TRUE(fixture.glass_is_right());
            const auto after = fixture.model.cells();
            for (std::size_t cell = 0; cell < after.size(); ++cell) {
                if (old_text[cell] == fixture.frame.cells[cell] &&
                    before[cell].character == sim::custom_character) {
                    ASSERT_EQ(after[cell], before[cell]);
                }
            }
        }
        EXPECT_EQ(fixture.model.visible_glyph_changes(), 0U);
    }
}

}  // namespace lcdfb::chip::character::text_encoder_test
