#include "draw/text/script.hpp"

#include <gtest/gtest.h>

namespace lcdfb::draw::script_test {

TEST(Script, NeedsShapingOnlyForMarksAndComplexScripts) {
    EXPECT_FALSE(needs_shaping(U"Tiếng Жук 温度 한 ▄ \u200D"));
    EXPECT_TRUE(needs_shaping(U"x\u0304"));
    EXPECT_TRUE(needs_shaping(U"क"));
}

TEST(Script, TakesTheDirectionOfTheFirstLetter) {
    EXPECT_TRUE(starts_right_to_left(U"21. \u05D0 abc"));
    EXPECT_FALSE(starts_right_to_left(U"21. abc \u05D0"));
    EXPECT_FALSE(starts_right_to_left(U"21"));
}

}  // namespace lcdfb::draw::script_test
