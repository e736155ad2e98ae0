#include "mirror/painter.hpp"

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

Layer layer_of(const Bytes& bytes, int width, int height, std::uint32_t format = DRM_FORMAT_R8) {
    return {.pixels = bytes.data(),
            .stride = bytes.size() / height,
            .layout = kms_layout(format, DRM_FORMAT_MOD_LINEAR),
            .source = {0, 0, width, height},
            .target = {0, 0, width, height}};
}

Scene scene_of(const Bytes& gray, int width, int height) {
    return {width, height, {layer_of(gray, width, height)}};
}

Bytes sample(const Scene& scene, int width, int height) {
    Sampler sampler;
    const auto gray = sampler.sample(scene, place({.scale = Scale::stretch}, scene, width, height));
    return {gray.begin(), gray.end()};
}

Bytes paint(const Scene& scene, const Look& look, int width, int height, const char* format = "mono",
            int levels = 2) {
    Painter painter{{.path = "main.fb",
                     .width = width,
                     .height = height,
                     .format = format,
                     .dither = "ordered",
                     .gray_levels = levels},
                    look};
    painter.paint(scene);
    return {painter.frame().begin(), painter.frame().end()};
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
    const Scene screen{640, 480};
    const Rect whole{0, 0, 640, 480};
    const Rect panel{0, 0, 128, 64};
    EXPECT_EQ(place({.scale = Scale::fit}, screen, 128, 64), (Placement{whole, {21, 0, 85, 64}}));
    EXPECT_EQ(place({.scale = Scale::fill}, screen, 128, 64), (Placement{{0, 80, 640, 320}, panel}));
    EXPECT_EQ(place({.scale = Scale::stretch}, screen, 128, 64), (Placement{whole, panel}));
    EXPECT_EQ(place({.scale = Scale::none}, screen, 128, 64), (Placement{panel, panel}));
}

TEST(Placement, CutsACropToTheScreenAndRefusesOneOutside) {
    const Scene screen{640, 480};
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
    EXPECT_THAT(sample(scene_of(gray, 4, 2), 2, 1), ElementsAre(100, 255));
    EXPECT_THAT(sample(scene_of({10, 20}, 2, 1), 4, 1), ElementsAre(10, 10, 20, 20));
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
        EXPECT_THAT(sample({1, 1, {layer_of(pixel, 1, 1, format)}}, 1, 1), ElementsAre(77))
            << std::hex << format;
    }
}

TEST(Sampler, LooksColoursUpInAPalette) {
    const Bytes indices{1, 0};
    std::vector<std::uint32_t> palette(256, 0x00FF00);
    palette[1] = 0xFFFFFF;
    Scene scene = scene_of(indices, 2, 1);
    scene.layers[0].palette = palette;
    EXPECT_THAT(sample(scene, 2, 1), ElementsAre(255, 149));
}

TEST(Sampler, BlendsAPlaneThatHangsOverTheEdge) {
    const Bytes ground(4, 200);
    const Bytes cursor{9, 9, 9, 255, 10, 10, 10, 255, 0, 0, 0, 128, 0, 0, 0, 0};
    Scene scene = scene_of(ground, 4, 1);
    scene.layers.push_back(layer_of(cursor, 4, 1, DRM_FORMAT_ARGB8888));
    scene.layers[1].target.x = -1;
    EXPECT_THAT(sample(scene, 4, 1), ElementsAre(10, 99, 200, 200));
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
        Scene scene{up_to(99), up_to(99), {layer_of(buffer, width, source.y + source.height)}};
        scene.layers[0].source = source;
        scene.layers[0].target = {up_to(99) - 50, up_to(99) - 50, up_to(99), up_to(99)};
        ASSERT_THAT(sample(scene, up_to(20), up_to(20)), Each(0));
    }
}

TEST(Formats, SayWhatCantBeRead) {
    EXPECT_THAT([] { kms_layout(DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED); },
                ThrowsMessage<io::DeviceError>(HasSubstr("tiled or compressed (BROADCOM VC4_T_TILED")));
    EXPECT_THAT([] { kms_layout(DRM_FORMAT_C8, DRM_FORMAT_MOD_LINEAR); },
                ThrowsMessage<io::DeviceError>(HasSubstr("format C8")));
}

TEST(Painter, KeepsAConsolesGreyLettersWhole) {
    const Bytes letters(8 * 8, 0xAA);
    EXPECT_THAT(paint(scene_of(letters, 8, 8), {.invert = true}, 8, 8), Each(0xFF));
    EXPECT_THAT(paint(scene_of(letters, 8, 8), {.invert = true}, 8, 8, "gray8"), Each(0));
    EXPECT_THAT(paint(scene_of(letters, 8, 8), {.invert = true, .threshold = 0xAB}, 8, 8), Each(0));
}

TEST(Painter, DithersAScreenThatItShrinks) {
    const Bytes gray(16 * 16, 128);
    EXPECT_THAT(paint(scene_of(gray, 16, 16), {}, 8, 8), Each(testing::AnyOf(0x55, 0xAA)));
    EXPECT_THAT(paint(scene_of(gray, 16, 16), {.dither = pixel::Dither::threshold}, 8, 8), Each(0));
}

TEST(Painter, KeepsTheLevelsOfAGreyPanel) {
    const Bytes levels{0, 85, 170, 255};
    EXPECT_EQ(paint(scene_of(levels, 4, 1), {}, 4, 1, "gray8", 4), levels);
}

TEST(Painter, LeavesTheMarginsBlankAlsoWhenItInverts) {
    EXPECT_THAT(paint(scene_of(Bytes(4, 0), 4, 1), {}, 8, 1), ElementsAre(0x3C));
    EXPECT_THAT(paint(scene_of(Bytes(4, 255), 4, 1), {.invert = true}, 8, 1), ElementsAre(0x3C));
}

}  // namespace lcdfb::mirror::painter_test
