#include <gtest/gtest.h>

#include <numeric>

#include "pixel/converter.hpp"

namespace lcdfb::pixel::encode_test {

TEST(Encode, WritesLevelsThatConvertBack) {
    Graymap ramp{16, 1, 16};
    std::iota(ramp.bytes().begin(), ramp.bytes().end(), 0);
    for (const Format format : {Format::gray8, Format::rgb565, Format::xrgb8888}) {
        const Layout layout{16, 1, format};
        std::vector<std::uint8_t> bytes(layout.size());
        encode(ramp, format, bytes);
        Graymap converted{16, 1, 16};
        Converter{layout, Dither::threshold, Rotation::none}.convert(bytes, converted);
        EXPECT_EQ(converted, ramp);
    }
}

}  // namespace lcdfb::pixel::encode_test
