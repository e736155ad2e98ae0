#include "lcdproc/symbols.hpp"

#include <gtest/gtest.h>

#include <set>

namespace lcdfb::lcdproc::symbols_test {

TEST(SymbolsOfBigDigits, AllDifferAndLeaveGlyphsForTheHeart) {
    for (const int rows : {2, 4}) {
        std::set<std::vector<std::u32string>> digits;
        std::set<char32_t> characters{U' '};
        for (int digit = 0; digit <= colon; ++digit) {
            digits.insert(big_digit(digit, rows));
            for (const std::u32string& row : big_digit(digit, rows)) {
                characters.insert(row.begin(), row.end());
            }
        }
        EXPECT_EQ(digits.size(), 11U);
        EXPECT_LE(characters.size() - 1, 6U);
    }
}

}  // namespace lcdfb::lcdproc::symbols_test
