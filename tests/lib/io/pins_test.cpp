#include "io/pins.hpp"

#include <gmock/gmock.h>

#include "io/error.hpp"
#include "tests/lib/sim/probe.hpp"

namespace lcdfb::io::pins_test {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Pins, StartAtTheirIdleLevelThroughInvertedWiring) {
    sim::Board board;
    const Wiring wiring{.pins = {{"cs", {20U}}, {"backlight", {21U}}, {"a0", {3U}}},
                        .inverted = {"backlight"}};
    const Pins pins{
        board,
        wiring,
        {{.name = "cs", .idle_high = true}, {.name = "backlight"}, {.name = "a0"}, {.name = "rd"}}};
    EXPECT_TRUE(board.level(Line{20U}));
    EXPECT_TRUE(board.level(Line{21U}));
    EXPECT_FALSE(board.level(Line{3U}));
    EXPECT_EQ(pins.mask("rd"), 0U);
    EXPECT_EQ(pins.mask("cs", 1), 0U);
}

TEST(Pins, MakeOneCallForAChangeAndNoneOtherwise) {
    sim::Board board;
    const Wiring wiring{.pins = {{"data", {12U, 10U, 11U}}, {"wr", {9U}}}};
    Pins pins{board, wiring, {{.name = "data"}, {.name = "wr"}}};
    EXPECT_TRUE(pins.set(pins.mask("data") | pins.mask("wr"), pins.mask("data", 0) | pins.mask("wr")));
    EXPECT_FALSE(pins.set(pins.mask("wr"), pins.mask("wr")));
    EXPECT_EQ(pins.calls(), 1U);
    EXPECT_TRUE(board.level(Line{12U}));
    EXPECT_FALSE(board.level(Line{10U}));
}

TEST(Pins, OfTwoDisplaysShareLinesInAnyOrderUntilBothAreGone) {
    sim::Board board;
    const Wiring one{.pins = {{"data", {10U, 11U}}, {"e", {12U}}}, .shared = {{10U, 0}, {11U, 0}}};
    const Wiring other{.pins = {{"data", {11U, 10U}}, {"e", {13U}}}, .shared = one.shared};
    const std::vector<Pins::Role> roles{{.name = "data"}, {.name = "e"}};
    Pins first{board, one, roles};
    {
        Pins second{board, other, roles};
        first.set(first.mask("data"), first.mask("data", 0));
        second.set(second.mask("data"), second.mask("data", 0));
        EXPECT_FALSE(board.level(Line{10U}));
        EXPECT_TRUE(first.set(first.mask("data"), first.mask("data", 0)));
    }
    EXPECT_TRUE(board.level(Line{10U}));
    EXPECT_TRUE(board.claimed(10U));
    EXPECT_FALSE(board.claimed(13U));
}

TEST(Pins, RefuseOneLineUnderTwoNames) {
    sim::Board board;
    const Wiring wiring{.pins = {{"a0", {24U}}, {"reset", {"GPIO24"}}}};
    EXPECT_THAT(
        [&] {
            Pins(board, wiring, {{.name = "a0"}, {.name = "reset"}});
        },
        ThrowsMessage<DeviceError>(HasSubstr("pins.a0 and pins.reset are both line 24")));
}

TEST(Pins, HaveLandedOnReturnThroughEitherKindOfRegisters) {
    for (const char* label : {"pinctrl-bcm2711", "pinctrl-rp1"}) {
        sim::Board board{{.label = label}};
        const Wiring wiring{.pins = {{"data", {17U, 27U}}}, .access = GpioAccess::gpiomem};
        Pins pins{board, wiring, {{.name = "data", .idle_high = true}}};
        const auto calls = board.traffic().gpio_calls;
        pins.set(pins.mask("data"), pins.mask("data", 1));
        EXPECT_FALSE(board.level(Line{17U})) << label;
        EXPECT_TRUE(board.level(Line{27U})) << label;
        EXPECT_EQ(board.traffic().gpio_calls, calls) << label;
    }
}

TEST(Pins, MakeAPulseAsLongAsTheWaitThroughTheKernelOfAPi5) {
    using namespace std::chrono_literals;
    sim::Board board{{.label = "pinctrl-rp1"}};
    test::Probe probe{board, {sim::Wire{17}}};
    Pins pins{board, {.pins = {{"e", {17U}}}}, {{.name = "e"}}};
    pins.set(1, 1);
    board.clock().wait(400ns);
    pins.set(1, 0);
    board.clock().wait(1ms);
    const auto edges = probe.times(0);
    ASSERT_EQ(edges.size(), 2U);
    EXPECT_GE(edges[1] - edges[0], 400);
}

TEST(Pins, MayBeOnSeveralChips) {
    for (const GpioAccess access : {GpioAccess::gpiod, GpioAccess::gpiomem}) {
        sim::Board board{{.other_chips = {"expander"}}};
        const Wiring wiring{.pins = {{"data", {12U, "expander:12", 13U}}, {"reset", {"expander:5"}}},
                            .access = access};
        Pins pins{board, wiring, {{.name = "data"}, {.name = "reset", .idle_high = true}}};
        pins.set(pins.mask("data"), pins.mask("data", 1) | pins.mask("data", 2));
        EXPECT_FALSE(board.level(Line{12U}));
        EXPECT_TRUE(board.level(Line{"expander:12"}));
        EXPECT_TRUE(board.level(Line{13U}));
        EXPECT_TRUE(board.level(Line{"expander:5"}));
        EXPECT_EQ(pins.calls(), 2U);
    }
}

TEST(Pins, RefuseTheRegistersOfAnotherBoard) {
    sim::Board board{{.label = "300b000.pinctrl"}};
    const Wiring wiring{.pins = {{"a0", {4U}}}, .access = GpioAccess::gpiomem};
    EXPECT_THAT([&] { Pins(board, wiring, {{.name = "a0"}}); },
                ThrowsMessage<DeviceError>(HasSubstr("gpio_access = \"gpiod\"")));
}

}  // namespace lcdfb::io::pins_test
