#include "mirror/frame_renderer.hpp"

#include <drm_fourcc.h>
#include <gmock/gmock.h>

#include <random>

#include "io/error.hpp"
#include "mirror/kms_formats.hpp"

namespace lcdfb::mirror::painter_test {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;
using Bytes = std::vector<std::uint8_t>;

MappedPlane plane_of(const Bytes& bytes, int width, int height, std::uint32_t format = DRM_FORMAT_R8) {
    return {.pixels = bytes.data(),
            .stride = bytes.size() / height,
            .layout = kms_layout(format, DRM_FORMAT_MOD_LINEAR),
            .source = {0, 0, width, height},
            .target = {0, 0, width, height}};
}

ScreenContents contents_of(const Bytes& gray, int width, int height) {
    return {width, height, {plane_of(gray, width, height)}};
}

Bytes sample(const ScreenContents& contents, int width, int height) {
    Sampler sampler;
    const auto gray = sampler.sample(contents, place({.scale = Scale::stretch}, contents, width, height));
    return {gray.begin(), gray.end()};
}

Bytes render(const ScreenContents& contents, const RenderOptions& rendering, int width, int height,
             const char* format = "mono", int levels = 2) {
    FrameRenderer renderer{{.path = "main.fb",
                            .width = width,
                            .height = height,
                            .format = format,
                            .dither = "ordered",
                            .gray_levels = levels},
                           rendering};
    renderer.render(contents);
    return {renderer.frame().begin(), renderer.frame().end()};
}

TEST(Crop, IsASizeWithOrWithoutAPlace) {
    EXPECT_EQ(parse_crop("128x64"), (Rect{0, 0, 128, 64}));
    EXPECT_EQ(parse_crop("128X64+8+16"), (Rect{8, 16, 128, 64}));
    for (const char* wrong :
         {"", "128", "128x", "0x64", "128x64+8", "128x64-8+0", "1x1+1+1+1", "99999x1", "axb"}) {
        EXPECT_EQ(parse_crop(wrong), std::nullopt) << wrong;
    }
}

TEST(Placement, FollowsTheScale) {
    const ScreenContents screen{640, 480};
    const Rect whole{0, 0, 640, 480};
    const Rect glass{0, 0, 128, 64};
    EXPECT_EQ(place({.scale = Scale::fit}, screen, 128, 64), (Placement{whole, {21, 0, 85, 64}}));
    EXPECT_EQ(place({.scale = Scale::fill}, screen, 128, 64), (Placement{{0, 80, 640, 320}, glass}));
    EXPECT_EQ(place({.scale = Scale::stretch}, screen, 128, 64), (Placement{whole, glass}));
    EXPECT_EQ(place({.scale = Scale::none}, screen, 128, 64), (Placement{glass, glass}));
}

TEST(Placement, CutsACropToTheScreenAndRefusesOneOutside) {
    const ScreenContents screen{640, 480};
    EXPECT_EQ(place({Rect{600, 470, 128, 64}, Scale::none}, screen, 128, 64),
              (Placement{{600, 470, 40, 10}, {0, 0, 40, 10}}));
    EXPECT_THAT(
        [&] {
            place({Rect{640, 0, 8, 8}}, screen, 128, 64);
        },
        ThrowsMessage<io::DeviceError>(HasSubstr("outside the 640x480 screen")));
}

TEST(Sampler, AveragesWhatItShrinksAndRepeatsWhatItEnlarges) {
    const Bytes gray{0, 100, 255, 255, 100, 200, 255, 255};
    EXPECT_THAT(sample(contents_of(gray, 4, 2), 2, 1), ElementsAre(100, 255));
    EXPECT_THAT(sample(contents_of({10, 20}, 2, 1), 4, 1), ElementsAre(10, 10, 20, 20));
}

TEST(Sampler, FindsRedInEveryFormat) {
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

TEST(Sampler, LooksColoursUpInAPalette) {
    const Bytes indices{1, 0};
    std::vector<std::uint32_t> palette(256, 0x00FF00);
    palette[1] = 0xFFFFFF;
    ScreenContents contents = contents_of(indices, 2, 1);
    contents.planes[0].palette = palette;
    EXPECT_THAT(sample(contents, 2, 1), ElementsAre(255, 149));
}

TEST(Sampler, BlendsAPlaneThatHangsOverTheEdge) {
    const Bytes ground(4, 200);
    const Bytes cursor{9, 9, 9, 255, 10, 10, 10, 255, 0, 0, 0, 128, 0, 0, 0, 0};
    ScreenContents contents = contents_of(ground, 4, 1);
    contents.planes.push_back(plane_of(cursor, 4, 1, DRM_FORMAT_ARGB8888));
    contents.planes[1].target.x = -1;
    EXPECT_THAT(sample(contents, 4, 1), ElementsAre(10, 99, 200, 200));
}

TEST(Sampler, ReadsOnlyALayersSourceWhateverTheGeometry) {
    std::mt19937 random{1};
    const auto up_to = [&](int most) { return static_cast<int>(1 + random() % most); };
    for (int round = 0; round < 300; ++round) {
        const Rect source{up_to(4) - 1, up_to(4) - 1, up_to(40), up_to(40)};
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

TEST(Formats, SayWhatCantBeRead) {
    EXPECT_THAT([] { kms_layout(DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED); },
                ThrowsMessage<io::DeviceError>(HasSubstr("tiled or compressed (BROADCOM VC4_T_TILED")));
    EXPECT_THAT([] { kms_layout(DRM_FORMAT_C8, DRM_FORMAT_MOD_LINEAR); },
                ThrowsMessage<io::DeviceError>(HasSubstr("format C8")));
}

TEST(FrameRenderer, KeepsAConsolesGreyLettersWhole) {
    const Bytes letters(8 * 8, 0xAA);
    EXPECT_THAT(render(contents_of(letters, 8, 8), {.invert = true}, 8, 8), Each(0xFF));
    EXPECT_THAT(render(contents_of(letters, 8, 8), {.invert = true}, 8, 8, "gray8"), Each(0));
    EXPECT_THAT(render(contents_of(letters, 8, 8), {.invert = true, .threshold = 0xAB}, 8, 8), Each(0));
}

TEST(FrameRenderer, DithersAScreenThatItShrinks) {
    const Bytes gray(16 * 16, 128);
    EXPECT_THAT(render(contents_of(gray, 16, 16), {}, 8, 8), Each(testing::AnyOf(0x55, 0xAA)));
    EXPECT_THAT(render(contents_of(gray, 16, 16), {.dither = pixel::Dither::threshold}, 8, 8), Each(0));
}

TEST(FrameRenderer, KeepsTheLevelsOfAGreyPanel) {
    const Bytes levels{0, 85, 170, 255};
    EXPECT_EQ(render(contents_of(levels, 4, 1), {}, 4, 1, "gray8", 4), levels);
}

TEST(FrameRenderer, LeavesTheMarginsBlankAlsoWhenItInverts) {
    EXPECT_THAT(render(contents_of(Bytes(4, 0), 4, 1), {}, 8, 1), ElementsAre(0x3C));
    EXPECT_THAT(render(contents_of(Bytes(4, 255), 4, 1), {.invert = true}, 8, 1), ElementsAre(0x3C));
}

}  // namespace lcdfb::mirror::painter_test
