
#include "pixel/text.hpp"
#include "tests/lib/chip/character/fixture.hpp"

namespace lcdfb::chip::character::rom_test {

using namespace test;

TEST(RomTable, AgreesWithTheModelOnEveryCodeOfBothRoms) {
    for (const auto& [rom, modelled] :
         {std::pair{Rom::a00, sim::CharacterRom::a00}, std::pair{Rom::a02, sim::CharacterRom::a02}}) {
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

}  // namespace lcdfb::chip::character::rom_test
