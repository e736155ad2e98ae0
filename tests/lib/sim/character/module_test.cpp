#include "tests/lib/sim/character/manual_host.hpp"

namespace lcdfb::sim::character::module_test {

using namespace test;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::Pair;

constexpr io::Levels rs = ManualCharacterHost::rs;

TEST(Module, IsBlankAtPowerOnAndHasNoiseInItsRam) {
    ManualCharacterHost host{{.columns = 8, .rows = 1}};
    EXPECT_EQ(text_of(host.model), U"        ");
    host.wait(30ms);
    host.commands({0x0C});
    EXPECT_NE(text_of(host.model), U"        ");
}

TEST(Module, ShowsTextOnEitherBus) {
    for (const int bits : {4, 8}) {
        ManualCharacterHost host{{.columns = 4, .rows = 2}, bits};
        host.four_bit = bits == 4;
        host.start();
        host.write("ab");
        host.commands({0xC1});
        host.write("cd");
        EXPECT_EQ(text_of(host.model), U"ab   cd ");
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(Module, ReadsOpenDataPinsAsHigh) {
    ManualCharacterHost host{{}, 4};
    host.wait(30ms);
    host.model.start_log();
    host.pulse(0, 0x30);
    EXPECT_EQ(host.model.log().at(0).value, 0x3F);
}

TEST(Module, ContinuesTheFirstTwoRowsInTheThirdAndFourth) {
    ManualCharacterHost host{{.columns = 2, .rows = 4}};
    host.start();
    host.write("1133");
    host.commands({0xC0});
    host.write("2244");
    EXPECT_EQ(text_of(host.model), U"11223344");
}

TEST(Module, TakesRowAddressesOfItsOwn) {
    ManualCharacterHost host{{.columns = 2, .rows = 2, .row_addresses = {0x44, 0x00}}};
    host.start();
    host.write("ab");
    host.commands({0xC4});
    host.write("cd");
    EXPECT_EQ(text_of(host.model), U"cdab");
}

TEST(Module, ShowsTheSecondLineOnTheRightOfASplitRow) {
    ManualCharacterHost host{{.columns = 16, .rows = 1, .split = true}};
    host.start();
    host.write("0123456789");
    host.commands({0xC0});
    host.write("ab");
    EXPECT_EQ(text_of(host.model), U"01234567ab      ");
}

TEST(Module, GivesTheLowerRowsToTheSecondE) {
    ManualCharacterHost host{{.columns = 2, .rows = 4}, 8, 2};
    host.e = ManualCharacterHost::first_e | ManualCharacterHost::second_e;
    host.start();
    host.e = ManualCharacterHost::second_e;
    host.commands({0xC0});
    host.write("x");
    EXPECT_EQ(text_of(host.model), U"      x ");
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

TEST(Module, IsBlankAtAnotherDutyThanItsGlassHas) {
    ManualCharacterHost host{{.columns = 2, .rows = 1}};
    host.start(0x08);
    host.write("ab");
    EXPECT_EQ(text_of(host.model), U"  ");
    host.commands({0x34});
    EXPECT_EQ(text_of(host.model), U"  ");
    host.commands({0x30});
    EXPECT_EQ(text_of(host.model), U"ab");
}

TEST(Module, CountsFromTheEndOfOneLineIntoTheOther) {
    ManualCharacterHost host;
    host.start();
    host.commands({0x80 | 0x27});
    host.write("a");
    EXPECT_EQ(host.model.registers().address, 0x40);
    host.commands({0x80 | 0x67, 0x14});
    EXPECT_EQ(host.model.registers().address, 0x00);
    host.commands({0x04});
    host.write("b");
    EXPECT_EQ(host.model.registers().address, 0x67);
}

TEST(Module, ShiftsBothLinesUntilReturnHome) {
    ManualCharacterHost host{{.columns = 3, .rows = 2}};
    host.start();
    host.write("abc");
    host.commands({0xC0});
    host.write("def");
    host.commands({0x1C});
    EXPECT_EQ(text_of(host.model), U" ab de");
    host.commands({0x02, 0x07});
    host.write("x");
    EXPECT_EQ(text_of(host.model), U"bc ef ");
}

TEST(Module, HasBothRoms) {
    ManualCharacterHost a00{{.columns = 9, .rows = 1}};
    a00.start(0);
    a00.write("\x5C\x7E\xB1\xDF\xE1\xF4\xFD\xFF\x90");
    EXPECT_EQ(text_of(a00.model), U"¥→ｱ°äΩ÷█\uFFFC");

    ManualCharacterHost a02{{.columns = 9, .rows = 1, .rom = sim::CharacterRom::a02}};
    a02.start(0);
    a02.write("\x5C\x10\x81\x9F\xAD\xB4\xB8\xD8\xE9");
    EXPECT_EQ(text_of(a02.model), U"\\▶Д∩Я\uFFFCωΦé");
    EXPECT_EQ(a02.model.cells()[8].dots, pixel::find_dots(U'é'));
}

TEST(Module, HasTheCyrillicRom) {
    ManualCharacterHost host{{.columns = 12, .rows = 1, .rom = sim::CharacterRom::cyrillic}};
    host.start(0);
    host.write("z\x5C\x7B\xA0\xAF\xBF\xCF\xDA\xEB\xEF\xF3\xFF");
    EXPECT_EQ(text_of(host.model), U"z¢\uFFFCБЭт£↓ç°¾█");
}

TEST(Module, HasTheRomOfTheSt7066u0b) {
    ManualCharacterHost host{{.columns = 13, .rows = 1, .rom = sim::CharacterRom::st7066_0b}};
    host.start(0);
    host.write("\x1F\x5C\x60\x8F\x9F\xAF\xB3\xBF\xCF\xDF\xEF\xF7\xFF");
    EXPECT_EQ(text_of(host.model), U"³\\‘Å¿ø`⁻©ασ◀\uFFFC");
}

TEST(Module, TakesCorrectionsToItsRomButNotToTheCgram) {
    ManualCharacterHost host{
        {.columns = 4, .rows = 1, .rom_corrections = {{0x01, U'x'}, {0x5C, U'\\'}, {0x91, U'æ'}}}};
    host.start(0);
    host.write("\x01\x5C\x91\x7E");
    EXPECT_EQ(text_of(host.model), U"\uFFFD\\æ→");
}

TEST(Module, ShowsACgramGlyphUnderBothOfItsCodes) {
    ManualCharacterHost host;
    host.start();
    host.commands({0x48});
    host.write("\xE1\x02\x03\x04\x05\x06\x07\x08");
    host.commands({0x80});
    host.write("\x01\x09");
    const pixel::Cell glyph{sim::custom_character, {1, 2, 3, 4, 5, 6, 7, 8}};
    EXPECT_EQ(host.model.cells()[0], glyph);
    EXPECT_EQ(host.model.cells()[1], glyph);
}

TEST(Module, HasFourTallGlyphs) {
    ManualCharacterHost host{{.columns = 8, .rows = 1, .cell_height = 11}};
    host.start(0x04);
    host.commands({0x50});
    host.write("\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B");
    host.commands({0x80});
    host.write("\x02");
    EXPECT_EQ(host.model.cells()[0].dots, (pixel::Dots{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}));
    EXPECT_EQ(host.model.glass().height(), 11);
}

TEST(Module, CountsOnlyChangesToGlyphsThatShow) {
    ManualCharacterHost host;
    host.start();
    const auto define = [&](int glyph, std::string_view rows) {
        host.commands({0x40 | glyph * 8});
        host.write(rows);
    };
    define(1, "\x01\x02");
    host.commands({0x80});
    host.write("\x01");
    host.commands({0x80 | 0x20});
    host.write("\x02");
    define(1, "\x01\x02");
    define(2, "\x03\x04");
    EXPECT_EQ(host.model.visible_glyph_changes(), 0U);
    define(1, "\x03\x04");
    EXPECT_EQ(host.model.visible_glyph_changes(), 1U);
}

TEST(Module, CountsWhatBlanksALitGlass) {
    ManualCharacterHost host;
    host.start();
    host.commands({0x0C, 0x02});
    EXPECT_EQ(host.model.blankings(), 0U);
    host.commands({0x01, 0x08, 0x01});
    EXPECT_EQ(host.model.blankings(), 2U);
}

TEST(Module, UnderlinesTheCellAtTheAddressCounter) {
    ManualCharacterHost host;
    host.start();
    host.commands({0xC2, 0x0E});
    EXPECT_THAT(host.model.cursors(), ElementsAre(sim::VisibleCursor{1, 2, true, false}));
    EXPECT_TRUE(host.model.picture().at(12, 16));
    host.commands({0x0D});
    EXPECT_THAT(host.model.cursors(), ElementsAre(sim::VisibleCursor{1, 2, false, true}));
    EXPECT_FALSE(host.model.picture().at(12, 16));
}

TEST(Module, RemembersEveryCellInWhichAVisibleCursorStood) {
    ManualCharacterHost host;
    host.start();
    host.commands({0x85, 0xC2, 0x0E, 0x80});
    host.write("a");
    host.commands({0xC2});
    EXPECT_THAT(host.model.stray_cursor_places(), ElementsAre(Pair(0, 0), Pair(0, 1), Pair(1, 2)));

    host.model.reset_stray_cursor_places();
    host.commands({0x0C, 0x80, 0x0B, 0x81, 0xC2, 0x0D});
    EXPECT_THAT(host.model.stray_cursor_places(), ElementsAre(Pair(1, 2)));
}

TEST(Module, StartsItsResetAgainAfterAPowerCycle) {
    ManualCharacterHost host{{}, 4};
    host.four_bit = true;
    host.start();
    const auto cleared = host.model.codes();
    host.model.power_cycle(1);
    EXPECT_EQ(host.model.registers(), sim::CharacterRegisters{});
    EXPECT_NE(host.model.codes(), cleared);
    host.wait(29ms);
    host.pulse(0, 0x20);
    EXPECT_THAT(symbols(host.board), ElementsAre("power-on"));
}

TEST(Module, IsBusyForLongerWithASlowOscillator) {
    for (const io::Duration wait : {260us, 264us}) {
        ManualCharacterHost host{{.oscillator_khz = 40}};
        host.wait(30ms);
        host.send(0, 0x80);
        host.wait(wait);
        host.send(0, 0x0C);
        EXPECT_EQ(host.model.registers().display_on, wait == 264us);
    }
    EXPECT_THROW(ManualCharacterHost({.oscillator_khz = 39}), std::invalid_argument);
}

TEST(Module, GivesBusyFlagAddressAndRamOnEitherBus) {
    for (const int bits : {4, 8}) {
        ManualCharacterHost host{{}, bits};
        host.four_bit = bits == 4;
        host.start();
        host.commands({0xC5});
        host.write("Hi");
        host.send(0, 0xC5);
        EXPECT_EQ(host.read(0), 0x80 | 0x45);
        host.wait(56us);
        EXPECT_EQ(host.read(0), 0x45);
        EXPECT_EQ(host.read(rs), 'H');
        host.wait(62us);
        EXPECT_EQ(host.read(rs), 'i');
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(Module, JoinsALeftOverNibbleWithTheNext) {
    ManualCharacterHost host{{}, 4};
    host.model.set_leftover_state({.four_bit = true, .pending_nibble = 0xA});
    host.model.start_log();
    host.pulse(0, 0x30);
    EXPECT_EQ(host.model.log().at(0).value, 0xA3);
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

TEST(Module, ComesBackFromAnyScrambleByThreeThreeThreeTwo) {
    ManualCharacterHost host{{.columns = 2, .rows = 2}, 4};
    host.four_bit = true;
    std::set<std::u32string> scrambled;
    for (std::uint32_t seed = 0; seed < 64; ++seed) {
        host.model.scramble(seed);
        scrambled.insert(text_of(host.model));
        for (const int nibble : {0x30, 0x30, 0x30, 0x20}) {
            host.pulse(0, nibble);
            host.wait(4100us);
        }
        host.commands({0x28, 0x0C, 0x01, 0x06});
        host.write("ok");
        EXPECT_EQ(text_of(host.model), U"ok  ") << seed;
    }
    EXPECT_GT(scrambled.size(), 8U);
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

}  // namespace lcdfb::sim::character::module_test
