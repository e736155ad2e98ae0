#include "client/base64.hpp"

#include <gtest/gtest.h>

#include "client/error.hpp"

namespace lcdfb::client::base64_test {

using Bytes = std::vector<std::uint8_t>;

TEST(Base64, DecodesEachLengthOfPadding) {
    EXPECT_EQ(decode_base64(""), Bytes{});
    EXPECT_EQ(decode_base64("/w=="), Bytes{0xFF});
    EXPECT_EQ(decode_base64("AP4="), (Bytes{0x00, 0xFE}));
    EXPECT_EQ(decode_base64("+/+/AQID"), (Bytes{0xFB, 0xFF, 0xBF, 1, 2, 3}));
    EXPECT_THROW(decode_base64("a b"), Error);
}

}  // namespace lcdfb::client::base64_test
