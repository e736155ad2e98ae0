#include "pixel/text.hpp"

#include "pixel/font.hpp"
#include "tests/fuzz/target.hpp"

void lcdfb::fuzz::try_input(std::string_view input) {
    pixel::Bitmap picture{61, 13};
    int y = -3;
    for (const std::u32string& line : pixel::decode_lines(input)) {
        for (const char32_t character : line) {
            require(character >= U' ' && (character < 0x7F || character > 0xA0),
                    "no control character remains");
            const char32_t plain = pixel::plain_letter(character);
            require(plain >= U' ' && plain <= U'~', "a plain letter is printable ASCII");
        }
        // The daemon saves a display's text, and reads it again after a restart.
        require(pixel::decode_lines(pixel::to_utf8(line) + '\n') == std::vector{line},
                "saved text reads the same");
        pixel::draw_text(picture, -2, y, line);
        y += pixel::font_height;
    }
    std::vector<std::u32string> marked = pixel::decode_lines_with_marks(input);
    for (std::u32string& line : marked) {
        std::erase_if(line, [](char32_t character) { return !pixel::takes_a_cell(character); });
    }
    require(marked == pixel::decode_lines(input), "marks change no cell");
}
