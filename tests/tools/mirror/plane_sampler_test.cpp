#include "mirror/plane_sampler.hpp"

#include <gmock/gmock.h>

#include <random>

#include "mirror/frame_renderer.hpp"
#include "tests/tools/mirror/planes.hpp"

namespace lcdfb::mirror::plane_sampler_test {

using Bytes = std::vector<std::uint8_t>;
using test::contents_of;
using test::plane_of;
using testing::Each;
using testing::ElementsAre;

Bytes sample(const ScreenContents& contents, int width, int height) {
    return PlaneSampler{}
        .sample(contents, place_screen({.scaling = draw::Scaling::stretch}, contents, {width, height}))
        .pixels;
}

TEST(PlaneSampler, AveragesWhatItShrinksAndRepeatsWhatItEnlarges) {
    const Bytes gray{0, 100, 255, 255, 100, 200, 255, 255};
    EXPECT_THAT(sample(contents_of(gray, 4, 2), 2, 1), ElementsAre(100, 255));
    EXPECT_THAT(sample(contents_of({10, 20}, 2, 1), 4, 1), ElementsAre(10, 10, 20, 20));
}

TEST(PlaneSampler, FindsRedInEveryFormat) {
    const std::pair<std::uint32_t, Bytes> reds[] = {{DRM_FORMAT_XRGB8888, {0, 0, 255, 9}},
                                                    {DRM_FORMAT_XBGR8888, {255, 0, 0, 9}},
                                                    {DRM_FORMAT_ARGB8888, {0, 0, 255, 255}},
                                                    {DRM_FORMAT_ABGR8888, {255, 0, 0, 255}},
                                                    {DRM_FORMAT_RGBX8888, {9, 0, 0, 255}},
                                                    {DRM_FORMAT_BGRX8888, {9, 255, 0, 0}},
                                                    {DRM_FORMAT_XRGB2101010, {0, 0, 0xF0, 0x3F}},
                                                    {DRM_FORMAT_XBGR2101010, {0xFF, 3, 0, 0}},
                                                    {DRM_FORMAT_RGB888, {0, 0, 255}},
                                                    {DRM_FORMAT_BGR888, {255, 0, 0}},
                                                    {DRM_FORMAT_RGB565, {0, 0xF8}},
                                                    {DRM_FORMAT_BGR565, {0x1F, 0}},
                                                    {DRM_FORMAT_XRGB1555, {0, 0x7C}},
                                                    {DRM_FORMAT_YUYV, {77, 9}},
                                                    {DRM_FORMAT_UYVY, {9, 77}},
                                                    {DRM_FORMAT_NV12, {77}}};
    for (const auto& [format, pixel] : reds) {
        EXPECT_THAT(sample({1, 1, {plane_of(pixel, 1, 1, format)}}, 1, 1), ElementsAre(77))
            << std::hex << format;
    }
}

TEST(PlaneSampler, LooksColoursUpInAPalette) {
    const Bytes indices{1, 0};
    std::vector<std::uint32_t> palette(256, 0x00FF00);
    palette[1] = 0xFFFFFF;
    ScreenContents contents = contents_of(indices, 2, 1);
    contents.planes[0].palette = palette;
    EXPECT_THAT(sample(contents, 2, 1), ElementsAre(255, 149));
}

TEST(PlaneSampler, BlendsAPlaneThatHangsOverTheEdge) {
    const Bytes ground(4, 200);
    const Bytes cursor{9, 9, 9, 255, 10, 10, 10, 255, 0, 0, 0, 128, 0, 0, 0, 0};
    ScreenContents contents = contents_of(ground, 4, 1);
    contents.planes.push_back(plane_of(cursor, 4, 1, DRM_FORMAT_ARGB8888));
    contents.planes[1].target.x = -1;
    EXPECT_THAT(sample(contents, 4, 1), ElementsAre(10, 99, 200, 200));
}

TEST(PlaneSampler, ReadsOnlyAPlanesSourceWhateverTheGeometry) {
    std::mt19937 random{1};
    const auto up_to = [&](int most) { return static_cast<int>(1 + random() % most); };
    for (int round = 0; round < 300; ++round) {
        const draw::Rect source{up_to(4) - 1, up_to(4) - 1, up_to(40), up_to(40)};
        const int width = source.x + source.width;
        Bytes buffer(width * (source.y + source.height), 255);
        for (int y = 0; y < source.height; ++y) {
            std::fill_n(&buffer[(source.y + y) * width + source.x], source.width, 0);
        }
        ScreenContents contents{up_to(99), up_to(99), {plane_of(buffer, width, source.y + source.height)}};
        contents.planes[0].source = source;
        contents.planes[0].target = {up_to(99) - 50, up_to(99) - 50, up_to(99), up_to(99)};
        ASSERT_THAT(sample(contents, up_to(20), up_to(20)), Each(0));
    }
}

}  // namespace lcdfb::mirror::plane_sampler_test
