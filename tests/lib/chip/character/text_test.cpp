#include <random>

#include "pixel/text.hpp"
#include "tests/lib/chip/character/bench.hpp"

namespace lcdfb::chip::text_test {

using namespace test;

using testing::Each;
using testing::ElementsAre;
using testing::Lt;

TEST(CharacterText, TakesWhatTheRomHasFromTheRom) {
    CharacterBench bench{""};
    bench.start({U"30°C ä"});
    EXPECT_THAT(bench.codes(6), ElementsAre(0x33, 0x30, 0xDF, 0x43, 0x20, 0xE1));
}

TEST(CharacterText, AgreesWithTheModelOnEveryCodeOfBothRoms) {
    for (const auto& [rom, modelled] : {std::pair{chip::Rom::a00, sim::CharacterRom::a00},
                                        std::pair{chip::Rom::a02, sim::CharacterRom::a02}}) {
        for (int code = 0x10; code <= 0xFF; ++code) {
            const char32_t character = sim::rom_character(modelled, code);
            if (character == sim::unknown_character) {
                EXPECT_EQ(chip::character_at(rom, code), 0U) << code;
            } else {
                EXPECT_EQ(chip::find_code(rom, character), code);
            }
        }
    }
}

TEST(CharacterText, GivesLookAlikesOneCode) {
    CharacterBench bench{""};
    bench.start({U"\u00B5\u03BC\u2126\u03A9A\u0410\u0391カｶ\u00A0’\u0413\u0393"});
    EXPECT_THAT(bench.codes(13),
                ElementsAre(0xE4, 0xE4, 0xF4, 0xF4, 'A', 'A', 'A', 0xB6, 0xB6, ' ', '\'', 0, 0));
}

TEST(CharacterText, UsesTheEuropeanRom) {
    CharacterBench bench{"rom = 'A02'"};
    bench.start({U"\\~æßЖЯГФ“Ø"});
    EXPECT_THAT(bench.codes(10), ElementsAre(0x5C, 0x7E, 0xE6, 0xDF, 0x82, 0xAD, 0x92, 0xD8, 0x12, 0));
}

TEST(CharacterText, MakesWhatTheRomLacksFromTheFont) {
    const std::u32string text = U"\\~æøåЖ▄▌";
    CharacterBench bench{""};
    bench.start({text});
    EXPECT_THAT(bench.codes(8), Each(Lt(8)));
    for (std::size_t cell = 0; cell < text.size(); ++cell) {
        EXPECT_EQ(bench.model.cells()[cell].dots, pixel::find_dots(text[cell]));
    }
}

TEST(CharacterText, FallsBackToPlainLettersOnceCgramIsFull) {
    CharacterBench bench{""};
    bench.start({U"БДЖЗИЙЛЦ"});
    bench.show({U"БДЖЗИЙЛЦ", U"é\\~Ш▇▁漢ß"});
    EXPECT_EQ(bench.line(1), "e/-S█ ?β");
    EXPECT_EQ(bench.driver->cells()[16].character, U'e');
}

TEST(CharacterText, GivesCgramToBarsAndThenToTheCommonestLetters) {
    CharacterBench bench{""};
    bench.start({U"éøø", U"▁▂▃▄▅▆▇█"});
    EXPECT_EQ(bench.line(0), "e\uFFFD\uFFFD");
    EXPECT_EQ(bench.line(1), "\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD█");
}

TEST(CharacterText, PutsAUsersGlyphBeforeTheRomAndTheFont) {
    CharacterBench bench{""};
    bench.start({U"БДЖЗИЙЛЦ"});
    const pixel::Dots bell{4, 14, 14, 14, 31, 0, 4, 0};
    const pixel::Dots slashed{14, 17, 19, 21, 25, 17, 14, 1};
    bench.frame.glyphs = {{U'\uE000', bell}, {U'0', slashed}};
    bench.show({U"БДЖЗИЙЛЦ\uE0000"});
    EXPECT_EQ(bench.model.cells()[8].dots, bell);
    EXPECT_EQ(bench.model.cells()[9].dots, slashed);
    bench.frame.glyphs = {{U'\uE000', slashed}};
    bench.show({U"БДЖЗИЙЛЦ\uE0000"});
    EXPECT_EQ(bench.model.cells()[8].dots, slashed);
    EXPECT_EQ(bench.model.codes()[9], '0');
    EXPECT_EQ(bench.model.visible_glyph_changes(), 0U);
}

TEST(CharacterText, KeepsAGlyphThatHasLeftForItsReturn) {
    CharacterBench bench{""};
    bench.start({U"Ж"});
    bench.show({U"Я"});
    bench.model.start_log();
    bench.show({U"Ж"});
    EXPECT_EQ(bench.received().size(), 2U);
}

TEST(CharacterText, HasFourGlyphsOfElevenRowsWithTheTallFont) {
    CharacterBench bench{"font = '5x11'"};
    const pixel::Dots tall{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    bench.frame.glyphs[U'\uE000'] = tall;
    bench.start({U"\uE000▌▄Жé"});
    EXPECT_EQ(bench.line(0), "\uFFFD\uFFFD\uFFFD\uFFFDe");
    EXPECT_EQ(bench.model.cells()[0].dots, tall);
    EXPECT_THAT(bench.model.cells()[1].dots, Each(0x1C));
}

TEST(CharacterText, GivesEachChipOfA40x4ItsOwnEightGlyphs) {
    CharacterBench bench{"columns = 40\nrows = 4"};
    bench.start({U"БДЖЗИЙЛЦ", U"", U"бджзийлц"});
    EXPECT_EQ(bench.line(0), bench.line(2));
    EXPECT_TRUE(bench.glass_is_right());
}

TEST(CharacterText, NeverSendsAControlCharacterAsItsCode) {
    CharacterBench bench{""};
    bench.start({{0, 1, 0x1B, 0x7F, 0x85, 0xD800, 0x110000}});
    EXPECT_THAT(bench.codes(7), Each('?'));
}

TEST(CharacterText, NeverRedefinesAGlyphThatIsOnScreen) {
    const std::u32string alphabet = U"БДЖЗИЙЛЦЧШЩæøå\\~▁▂▃▄▏▌ab ";
    std::mt19937 random{4};
    for (const std::string toml : {"columns = 8", "columns = 8\nfont = '5x11'"}) {
        CharacterBench bench{toml};
        bench.start();
        std::vector<std::u32string> rows(bench.config.spec.rows, std::u32string(8, U' '));
        for (int frame = 0; frame < 150; ++frame) {
            const auto before = bench.model.cells();
            const auto old_text = bench.frame.cells;
            for (int changes = 1 + random() % 12; changes > 0; --changes) {
                rows[random() % rows.size()][random() % 8] = alphabet[random() % alphabet.size()];
            }
            bench.show(rows);
            ASSERT_TRUE(bench.glass_is_right());
            const auto after = bench.model.cells();
            for (std::size_t cell = 0; cell < after.size(); ++cell) {
                if (old_text[cell] == bench.frame.cells[cell] &&
                    before[cell].character == sim::custom_character) {
                    ASSERT_EQ(after[cell], before[cell]);
                }
            }
        }
        EXPECT_EQ(bench.model.visible_glyph_changes(), 0U);
    }
}

}  // namespace lcdfb::chip::text_test
