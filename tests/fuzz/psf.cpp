#include "draw/text/psf.hpp"

#include "tests/fuzz/target.hpp"

void lcdfb::fuzz::try_input(std::string_view input) {
    try {
        const draw::PsfFont font{{reinterpret_cast<const std::uint8_t*>(input.data()), input.size()}};
        for (const auto& [character, index] : font.unicode_table()) {
            require(index < font.count(), "the table names only glyphs that exist");
        }
        require(font.glyph(0).size() == font.cell() && font.glyph(font.count() - 1).size() == font.cell(),
                "a glyph fills its cell");
    } catch (const draw::PsfError& error) {
        require(is_one_printable_line(error.what()), "an error is one printable line");
    }
}
