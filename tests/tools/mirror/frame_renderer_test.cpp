#include "mirror/frame_renderer.hpp"

#include <gmock/gmock.h>

#include "io/error.hpp"
#include "tests/tools/mirror/planes.hpp"

namespace lcdfb::mirror::frame_renderer_test {

using Bytes = std::vector<std::uint8_t>;
using test::contents_of;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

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

TEST(FrameRenderer, TurnsTheTonesRoundForAnEmissiveGlass) {
    const ScreenContents black_screen{16, 2};
    for (const bool emissive : {false, true}) {
        FrameRenderer renderer{
            {.path = "main.fb", .width = 16, .height = 2, .format = "mono", .emissive = emissive}, {}};
        renderer.render(black_screen);
        EXPECT_THAT(Bytes(renderer.frame().begin(), renderer.frame().end()), Each(emissive ? 0x00 : 0xFF));
    }
}

TEST(FrameRendererPlacement, FollowsTheScale) {
    const ScreenContents screen{640, 480};
    const draw::FractionalRect whole{0, 0, 640, 480};
    const draw::Rect glass{0, 0, 128, 64};
    EXPECT_EQ(place_screen({.scaling = draw::Scaling::fit}, screen, {128, 64}),
              (draw::Placement{whole, {21, 0, 85, 64}}));
    EXPECT_EQ(place_screen({.scaling = draw::Scaling::fill}, screen, {128, 64}),
              (draw::Placement{{0, 80, 640, 320}, glass}));
    EXPECT_EQ(place_screen({.scaling = draw::Scaling::stretch}, screen, {128, 64}),
              (draw::Placement{whole, glass}));
    EXPECT_EQ(place_screen({.scaling = draw::Scaling::top_left}, screen, {128, 64}),
              (draw::Placement{{0, 0, 128, 64}, glass}));
}

TEST(FrameRendererPlacement, CutsACropToTheScreenAndRefusesOneOutside) {
    const ScreenContents screen{640, 480};
    EXPECT_EQ(place_screen({draw::Rect{600, 470, 128, 64}, draw::Scaling::top_left}, screen, {128, 64}),
              (draw::Placement{{600, 470, 40, 10}, {0, 0, 40, 10}}));
    EXPECT_THAT(
        [&] {
            place_screen({draw::Rect{640, 0, 8, 8}}, screen, {128, 64});
        },
        ThrowsMessage<io::DeviceError>(HasSubstr("outside the 640x480 screen")));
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

TEST(FrameRenderer, KeepsTheLevelsOfAGreyGlass) {
    const Bytes levels{0, 85, 170, 255};
    EXPECT_EQ(render(contents_of(levels, 4, 1), {}, 4, 1, "gray8", 4), levels);
}

TEST(FrameRenderer, LeavesTheMarginsBlankAlsoWhenItInverts) {
    EXPECT_THAT(render(contents_of(Bytes(4, 0), 4, 1), {}, 8, 1), ElementsAre(0x3C));
    EXPECT_THAT(render(contents_of(Bytes(4, 255), 4, 1), {.invert = true}, 8, 1), ElementsAre(0x3C));
}

}  // namespace lcdfb::mirror::frame_renderer_test
