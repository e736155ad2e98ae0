
#include "pixel/rom_code.hpp"
#include "pixel/text.hpp"
#include "tests/lib/chip/character/fixture.hpp"

namespace lcdfb::chip::character::rom_test {

using namespace test;

TEST(RomTable, AgreesWithTheModelOnEveryCodeOfEveryRom) {
    for (const auto& [rom, modelled] :
         {std::pair{Rom::a00, sim::CharacterRom::a00}, std::pair{Rom::a02, sim::CharacterRom::a02},
          std::pair{Rom::cyrillic, sim::CharacterRom::cyrillic},
          std::pair{Rom::st7066_0b, sim::CharacterRom::st7066_0b}}) {
        for (int code = 0x10; code <= 0xFF; ++code) {
            const char32_t character = sim::rom_character(modelled, code);
            if (character == sim::unknown_character) {
                EXPECT_EQ(character_at(rom, code), 0U) << code;
            } else {
                EXPECT_EQ(find_code(rom, character), code);
            }
        }
    }
}

TEST(RomTable, HasTheWholeRussianAlphabetInTheCyrillicRom) {
    for (char32_t letter = U'А'; letter <= U'я'; ++letter) {
        EXPECT_TRUE(find_code(Rom::cyrillic, letter)) << pixel::to_utf8({&letter, 1});
    }
    EXPECT_EQ(find_code(Rom::cyrillic, U'Ь'), 'b');
    EXPECT_FALSE(find_code(Rom::a00, U'Ь'));
    EXPECT_EQ(find_code(Rom::st7066_0b, U'ß'), 0xE0);
}

TEST(RomCodes, ComeBeforeTheTableAndDisplaceWhatItHadThere) {
    CharacterFixture fixture{"rom_codes = { 'æ' = 0x91, 'Æ' = 0xE1, 'ö' = 0x94, 'Д' = 0x80 }"};
    fixture.start({U"æÆöДä"});
    EXPECT_THAT(fixture.codes(5), testing::ElementsAre(0x91, 0xE1, 0x94, 0x80, testing::Lt(8)));
    EXPECT_TRUE(fixture.glass_is_right());
}

TEST(RomCodes, ReachTheChipAsTheyAreThroughPrivateUseCharacters) {
    CharacterFixture fixture{""};
    fixture.start();
    for (int code = 0; code <= 0xFF; ++code) {
        fixture.show({{pixel::from_rom_code(code)}});
        ASSERT_THAT(fixture.codes(1), testing::ElementsAre(code < 0x10 ? ' ' : code));
        ASSERT_TRUE(fixture.glass_is_right()) << code;
    }
}

}  // namespace lcdfb::chip::character::rom_test
