#include "pixel/converter.hpp"
#include "pixel/font.hpp"
#include "pixel/pages.hpp"
#include "tests/lib/pixel/each_instruction_set.hpp"
#include "tests/support/allocations.hpp"

namespace lcdfb::pixel::allocation_test {

class Allocation : public test::EachInstructionSet {};
INSTANTIATE_TEST_SUITE_P(, Allocation, testing::ValuesIn(available_kernels()),
                         testing::PrintToStringParamName());

TEST_P(Allocation, HappensWhenAConverterIsMadeAndNeverForAFrame) {
    const auto bytes = random_bytes(4 * 67 * 67);
    Bitmap bits{67, 67};
    Graymap greys{67, 67, 4};
    for (const Format format : {Format::mono, Format::gray8, Format::rgb565, Format::xrgb8888}) {
        for (const Dither dither : {Dither::threshold, Dither::ordered, Dither::floyd_steinberg}) {
            for (const Rotation rotation : {Rotation::none, Rotation::quarter, Rotation::half}) {
                const std::size_t at_first = test::allocations();
                Converter converter{{67, 67, format}, dither, rotation};
                const std::size_t once_made = test::allocations();
                converter.convert(bytes, bits);
                converter.convert(bytes, greys);
                ASSERT_EQ(test::allocations(), once_made);
                ASSERT_GT(once_made, at_first);
            }
        }
    }
}

TEST_P(Allocation, NeverHappensForTextPagesOrScrolling) {
    Bitmap picture{132, 64};
    const auto before = random_bytes(132 * 8);
    auto pages = before;
    ScrollSearch search{64};
    const std::size_t at_first = test::allocations();
    draw_text(picture, 0, 0, U"Text");
    rows_to_pages(picture, pages);
    compare(before, pages);
    search.scores(picture, picture);
    EXPECT_EQ(test::allocations(), at_first);
}

}  // namespace lcdfb::pixel::allocation_test
