#include "draw/text/psf.hpp"

#include <gmock/gmock.h>

#include "tests/support/images.hpp"

namespace lcdfb::draw::psf_test {

using testing::ElementsAre;
using testing::Pair;

/// Two glyphs of 9x1. The second is "e", and also "e" with an accent as a sequence.
std::vector<std::uint8_t> version_2() {
    std::vector<std::uint8_t> file{0x72, 0xB5, 0x4A, 0x86};
    for (const std::uint8_t word : {0, 32, 1, 2, 2, 1, 9}) {
        file.insert(file.end(), {word, 0, 0, 0});
    }
    file.insert(file.end(), {0x80, 0x80, 0x40, 0x00, 0xD0, 0x96, 0xFF, 'e', 0xFE, 'e', 0xCC, 0x81, 0xFF});
    return file;
}

TEST(PsfFont, ReadsGlyphsAndSingleCharactersOfTheTable) {
    const PsfFont font{version_2()};
    EXPECT_THAT(font.unicode_table(), ElementsAre(Pair(U'e', 1U), Pair(U'Ж', 0U)));
    EXPECT_EQ(font.glyph(0), test::drawing({"#.......#"}));
}

TEST(PsfFont, RefusesAFileThatIsCutAnywhere) {
    for (std::vector<std::uint8_t> file = version_2(); !file.empty();) {
        file.pop_back();
        EXPECT_THROW(PsfFont{file}, PsfError) << file.size();
    }
}

TEST(PsfFont, RefusesSizesThatTheFileCannotHold) {
    for (std::size_t high_byte = 11; high_byte < 32; high_byte += high_byte == 11 ? 8 : 4) {
        std::vector<std::uint8_t> file = version_2();
        file[high_byte] = 0x80;
        EXPECT_THROW(PsfFont{file}, PsfError) << high_byte;
    }
}

}  // namespace lcdfb::draw::psf_test
