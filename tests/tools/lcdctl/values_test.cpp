#include "values.hpp"

#include <gmock/gmock.h>

namespace lcdfb::lcdctl::values_test {

using namespace std::string_literals;
using testing::ElementsAre;

TEST(Values, AreAbsoluteRelativeOrAShare) {
    const auto steps = [](const char* text) { return parse_amount(text, "").steps(63); };
    EXPECT_EQ(steps("08"), 8);
    EXPECT_EQ(steps("+5"), 5);
    EXPECT_EQ(steps("-50"), -50);
    EXPECT_EQ(steps("50%"), 32);
    EXPECT_EQ(steps("-10%"), -6);
    EXPECT_EQ(parse_amount("+1%", "").steps(31), 1);
    EXPECT_EQ(steps("64"), 64);
    for (const char* wrong : {"", "-", "+-1", "1.5", "101%", "5x", "99999999999"}) {
        EXPECT_THROW(steps(wrong), UsageError) << wrong;
    }
}

TEST(Values, AreTakenAsPeopleTypeThem) {
    EXPECT_EQ(parse_word("ON", {"on", "off"}), "on");
    EXPECT_EQ(parse_word("false", {"on", "off"}), "off");
    EXPECT_EQ(parse_real("0,5", "", 0, 1), 0.5);
    EXPECT_EQ(parse_crop_option("8x4+1+2"), (draw::Rect{1, 2, 8, 4}));
    EXPECT_EQ(parse_character("u+e000"), "\uE000");
    EXPECT_EQ(parse_character("e\u0301"), "é");
    EXPECT_THAT(parse_glyph_rows(std::vector{"4,0x1F"s, "0b11"s, "#..#."s, "10001"s}),
                ElementsAre(4, 31, 3, 18, 17));
}

TEST(Values, AreRefusedWhenWrong) {
    EXPECT_THROW(parse_real("nan", "", 0, 1), UsageError);
    EXPECT_THROW(parse_integer("1e3", "", 0, 9999), UsageError);
    EXPECT_THROW(parse_crop_option("8x4+1"), UsageError);
    EXPECT_THROW(parse_character("ab"), UsageError);
    EXPECT_THROW(parse_character("U+D800"), UsageError);
    EXPECT_THROW(parse_glyph_rows(std::vector{"32"s}), UsageError);
}

}  // namespace lcdfb::lcdctl::values_test
