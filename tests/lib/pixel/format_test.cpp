#include "pixel/format.hpp"

#include <gmock/gmock.h>

#include "pixel/converter.hpp"

namespace lcdfb::pixel::format_test {

using testing::Each;
using testing::ElementsAre;

TEST(Format, HasANameAStrideAndABlank) {
    std::vector<std::size_t> strides;
    for (const Format format : {Format::mono, Format::gray8, Format::rgb565, Format::xrgb8888}) {
        EXPECT_EQ(parse_format(name(format)), format);
        const Layout layout{9, 2, format};
        strides.push_back(layout.stride());
        std::vector<std::uint8_t> bytes(layout.size(), 0x55);
        encode(Bitmap{9, 2}, format, bytes);
        EXPECT_THAT(bytes, Each(blank_byte(format)));
    }
    EXPECT_THAT(strides, ElementsAre(2, 9, 18, 36));
    EXPECT_EQ(parse_dither("floyd-steinberg"), Dither::floyd_steinberg);
    EXPECT_EQ(parse_format("grey"), std::nullopt);
}

}  // namespace lcdfb::pixel::format_test
