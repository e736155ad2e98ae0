#include "io/log.hpp"

#include <gtest/gtest.h>

namespace lcdfb::io::log_test {

TEST(LogFilter, KeepsTextOfAnyScript) {
    EXPECT_EQ(printable("30°C Привет"), "30°C Привет");
}

TEST(LogFilter, SpellsOutWhatWouldSteerATerminalOrForgeALine) {
    EXPECT_EQ(printable("a\x1b[2J\n<3>b"), "a\\x1b[2J\\x0a<3>b");
    EXPECT_EQ(printable("\xc2\x9b"), "\\xc2\\x9b");
    EXPECT_EQ(printable("caf\xe9"), "caf\\xe9");
}

}  // namespace lcdfb::io::log_test
