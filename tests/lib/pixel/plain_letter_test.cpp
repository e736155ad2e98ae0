#include <gtest/gtest.h>

#include "pixel/text.hpp"

namespace lcdfb::pixel::plain_letter_test {

TEST(PlainLetter, IsTheNearestInAscii) {
    std::u32string text = U"a~ éÅøŁß ДжЙЁ Ωάµ “–” ²ﬁ ┌─ 猫\x01";
    for (char32_t& character : text) {
        character = plain_letter(character);
    }
    EXPECT_EQ(to_utf8(text), "a~ eAoLs DzIE Oau \"-\" 2f +- ??");
}

TEST(PlainLetter, IsAlwaysPrintable) {
    for (char32_t character = 0; character < 0x3400; ++character) {
        const char32_t plain = plain_letter(character);
        ASSERT_TRUE(plain >= U' ' && plain <= U'~') << static_cast<int>(character);
    }
    EXPECT_EQ(plain_letter(0xFFFFFFFF), U'?');
}

}  // namespace lcdfb::pixel::plain_letter_test
