#include "pixel/converter.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

#include "tests/lib/pixel/each_instruction_set.hpp"

namespace lcdfb::pixel::converter_test {

using Bytes = std::vector<std::uint8_t>;
using testing::Each;
using testing::ElementsAre;

constexpr std::array formats{Format::mono, Format::gray8, Format::rgb565, Format::xrgb8888};
constexpr std::array dithers{Dither::threshold, Dither::ordered, Dither::floyd_steinberg};
constexpr std::array rotations{Rotation::none, Rotation::quarter, Rotation::half, Rotation::three_quarters};

Bitmap convert(const Layout& layout, Dither dither, const Bytes& bytes) {
    Bitmap picture{layout.width, layout.height};
    std::ranges::fill(picture.bytes(), 0xFF);
    Converter{layout, dither, Rotation::none}.convert(bytes, picture);
    return picture;
}

Graymap convert(const Layout& layout, Dither dither, const Bytes& bytes, int levels) {
    Graymap picture{layout.width, layout.height, levels};
    Converter{layout, dither, Rotation::none}.convert(bytes, picture);
    return picture;
}

Graymap as_levels(const Bitmap& picture, int levels) {
    Graymap greys{picture.width(), picture.height(), levels};
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            greys.set(x, y, picture.at(x, y) ? levels - 1 : 0);
        }
    }
    return greys;
}

double mean_luminance(const Graymap& picture) {
    const double sum = std::accumulate(picture.bytes().begin(), picture.bytes().end(), 0.0);
    return 255 * (1 - sum / picture.bytes().size() / (picture.levels() - 1));
}

/// As the textbooks have it: each pixel hands its error on.
Bitmap textbook_floyd_steinberg(const Bytes& greys, int width, int height) {
    std::vector<std::vector<int>> sixteenths(height + 1, std::vector<int>(width + 2));
    return test::painted(width, height, [&](int x, int y) {
        const int value =
            greys[y * width + x] + static_cast<int>(std::floor(sixteenths[y][x + 1] / 16.0 + 0.5));
        const int error = value < 128 ? value : value - 255;
        sixteenths[y][x + 2] += 7 * error;
        sixteenths[y + 1][x] += 3 * error;
        sixteenths[y + 1][x + 1] += 5 * error;
        sixteenths[y + 1][x + 2] += error;
        return value < 128;
    });
}

Bitmap turned_clockwise(const Bitmap& picture) {
    return test::painted(picture.height(), picture.width(),
                         [&](int x, int y) { return picture.at(y, picture.height() - 1 - x); });
}

class ConverterKernels : public test::EachInstructionSet {};
INSTANTIATE_TEST_SUITE_P(, ConverterKernels, testing::ValuesIn(available_kernels()),
                         testing::PrintToStringParamName());

TEST_P(ConverterKernels, GivesThePlainPathsBits) {
    for (const int width : test::awkward_widths) {
        for (const Format format : formats) {
            const Layout layout{width, 1 + static_cast<int>(random() % 20), format};
            const Bytes bytes = random_bytes(layout.size());
            for (const Dither dither : dithers) {
                use_kernels(plain_kernels);
                const Bitmap expected = convert(layout, dither, bytes);
                use_kernels(*GetParam());
                ASSERT_EQ(convert(layout, dither, bytes), expected) << name(format) << ' ' << name(dither);
            }
        }
    }
}

TEST_P(ConverterKernels, GivesThePlainPathsLevels) {
    const Layout layout{263, 16, Format::gray8};
    const Bytes bytes = random_bytes(layout.size());
    for (const int levels : {2, 3, 4, 16, 255, 256}) {
        use_kernels(plain_kernels);
        const Graymap expected = convert(layout, Dither::ordered, bytes, levels);
        use_kernels(*GetParam());
        EXPECT_EQ(convert(layout, Dither::ordered, bytes, levels), expected) << levels;
    }
}

TEST_P(ConverterKernels, GivesThePlainPathsLuminanceForEveryRgb565Colour) {
    Bytes pixels;
    for (int colour = 0; colour < 65536; ++colour) {
        pixels.push_back(colour & 0xFF);
        pixels.push_back(colour >> 8);
    }
    Bytes expected(65536);
    Bytes found(65536);
    plain_kernels.rgb565_luminance(pixels.data(), expected.size(), expected.data());
    GetParam()->rgb565_luminance(pixels.data(), found.size(), found.data());
    EXPECT_EQ(found, expected);
}

TEST_P(ConverterKernels, PassesBlackAndWhiteThroughEveryDithering) {
    const Bitmap picture = test::noise(77, 19, random);
    for (const Format format : formats) {
        const Layout layout{77, 19, format};
        Bytes bytes(layout.size());
        encode(picture, format, bytes);
        for (const Dither dither : dithers) {
            EXPECT_EQ(convert(layout, dither, bytes), picture);
            EXPECT_EQ(convert(layout, dither, bytes, 5), as_levels(picture, 5));
        }
    }
}

TEST_P(ConverterKernels, KeepsBlackAndWhiteAmongGreys) {
    Bytes greys = random_bytes(100 * 40);
    for (std::size_t i = 0; i < greys.size(); i += 3) {
        greys[i] = i % 2 == 0 ? 0 : 255;
    }
    const Graymap picture = as_levels(convert({100, 40, Format::gray8}, Dither::floyd_steinberg, greys), 2);
    for (std::size_t i = 0; i < greys.size(); i += 3) {
        ASSERT_EQ(picture.bytes()[i], greys[i] == 0 ? 1 : 0) << i;
    }
}

TEST_P(ConverterKernels, DiffusesErrorsAsTheTextbookDoes) {
    for (const auto& [width, height] : {std::pair{1, 1}, {1, 30}, {61, 17}, {640, 24}, {33000, 1}}) {
        const Bytes greys = random_bytes(width * height);
        EXPECT_EQ(convert({width, height, Format::gray8}, Dither::floyd_steinberg, greys),
                  textbook_floyd_steinberg(greys, width, height));
    }
}

TEST_P(ConverterKernels, CarriesNoErrorFromOneFrameToTheNext) {
    const Bytes greys = random_bytes(40 * 16);
    Converter converter{{40, 16, Format::gray8}, Dither::floyd_steinberg, Rotation::none};
    Bitmap picture{40, 16};
    converter.convert(greys, picture);
    converter.convert(greys, picture);
    EXPECT_EQ(picture, textbook_floyd_steinberg(greys, 40, 16));
}

TEST_P(ConverterKernels, TurnsClockwise) {
    for (const int width : test::awkward_widths) {
        const Bitmap picture = test::noise(width, 1 + static_cast<int>(random() % 20), random);
        const Graymap greys = as_levels(picture, 3);
        Bitmap expected = picture;
        for (const Rotation rotation : rotations) {
            Bitmap turned{expected.width(), expected.height()};
            Converter{{width, picture.height()}, Dither::ordered, rotation}.convert(picture.bytes(), turned);
            ASSERT_EQ(turned, expected);
            ASSERT_EQ(rotated(turned, inverse(rotation)), picture);
            ASSERT_EQ(rotated(greys, rotation), as_levels(expected, 3));
            expected = turned_clockwise(expected);
        }
    }
}

TEST_P(ConverterKernels, TurnsAVeryWidePicture) {
    const Bitmap picture = test::noise(1100, 9, random);
    EXPECT_EQ(rotated(picture, Rotation::quarter), turned_clockwise(picture));
}

TEST_P(ConverterKernels, GivesTwoLevelsAsItGivesBits) {
    const Layout layout{70, 18, Format::xrgb8888};
    const Bytes bytes = random_bytes(layout.size());
    for (const Dither dither : dithers) {
        EXPECT_EQ(convert(layout, dither, bytes, 2), as_levels(convert(layout, dither, bytes), 2));
    }
}

TEST(Converter, WeighsLittleEndianColoursAsTheEyeDoes) {
    const auto luminance = [](Format format, const Bytes& pixel) {
        return 255 - convert({1, 1, format}, Dither::threshold, pixel, 256).at(0, 0);
    };
    EXPECT_THAT(
        (std::array{luminance(Format::xrgb8888, {0, 0, 255, 9}), luminance(Format::xrgb8888, {0, 255, 0, 9}),
                    luminance(Format::xrgb8888, {255, 0, 0, 9})}),
        ElementsAre(77, 149, 29));
    EXPECT_THAT((std::array{luminance(Format::rgb565, {0x00, 0xF8}), luminance(Format::rgb565, {0xE0, 0x07}),
                            luminance(Format::rgb565, {0x1F, 0x00})}),
                ElementsAre(77, 149, 29));
}

TEST(Converter, PutsTheThresholdHalfway) {
    EXPECT_THAT(convert({4, 1, Format::gray8}, Dither::threshold, {0, 127, 128, 255}).bytes()[0], 0xC0);
}

TEST(Converter, KeepsTheMeanOfEveryGrey) {
    for (const Dither dither : {Dither::ordered, Dither::floyd_steinberg}) {
        for (const int levels : {2, 3, 16}) {
            for (int grey = 0; grey < 256; grey += 15) {
                const Graymap picture =
                    convert({48, 48, Format::gray8}, dither, Bytes(48 * 48, grey), levels);
                EXPECT_NEAR(mean_luminance(picture), grey, 3.5) << name(dither) << ' ' << levels;
            }
        }
    }
}

TEST(Converter, DithersMidGreyToAChequerboard) {
    EXPECT_EQ(convert({16, 16, Format::gray8}, Dither::ordered, Bytes(256, 128)),
              test::painted(16, 16, [](int x, int y) { return (x + y) % 2 == 1; }));
}

TEST(Converter, IgnoresPaddingBits) {
    EXPECT_EQ(convert({3, 1}, Dither::ordered, {0xFF}).bytes()[0], 0xE0);
}

TEST(Converter, RefusesAFrameOrPictureOfAnotherSize) {
    Converter converter{{16, 8}, Dither::ordered, Rotation::quarter};
    Bitmap unturned{16, 8};
    Bitmap turned{8, 16};
    EXPECT_THROW(converter.convert(Bytes(16), unturned), std::invalid_argument);
    EXPECT_THROW(converter.convert(Bytes(15), turned), std::invalid_argument);
}

}  // namespace lcdfb::pixel::converter_test
