#include <gmock/gmock.h>

#include "tests/lib/config/examples.hpp"

namespace lcdfb::config::pins_test {

using namespace test;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(Pins, TakeDcForA0Everywhere) {
    const std::string with_dc = replaced(spi_display, "a0", "dc");
    EXPECT_THAT(parse(with_dc + "inverted_pins = ['dc']").displays[0].wiring.inverted, ElementsAre("a0"));
    EXPECT_THAT(config_error_of(replaced(with_dc, "reset", "a0")),
                HasSubstr("pins.dc is another name for pins.a0"));
    EXPECT_THAT(config_error_of(replaced(with_dc, "25", "24")), HasSubstr("by pins.dc and pins.reset"));
}

TEST(Pins, AreOneLineInEverySpelling) {
    for (const char* same : {"'BCM24'", "'gpio 24'", "'pinctrl-bcm2711:24'", "'pinctrl-rp1:GPIO24'"}) {
        EXPECT_THAT(config_error_of(replaced(spi_display, "25", same)), HasSubstr("is used twice")) << same;
    }
    EXPECT_EQ(config_error_of(replaced(spi_display, "25", "'gpiochip2:24'")), "accepted");
    EXPECT_THAT(config_error_of(replaced(spi_display, "25", "'gpiochip2:24'") + "gpiochip = 'gpiochip2'"),
                HasSubstr("is used twice"));
}

TEST(Pins, OnAnotherChipCanBeShared) {
    const std::string first = replaced(spi_display, "25", "'gpiochip2:5'");
    const std::string second =
        replaced(replaced(replaced(spi_display, "main", "b"), "0.0", "0.1"), "25", "5");
    const Config config = parse(first + second + "gpiochip = 'gpiochip2'");
    EXPECT_THAT(config.displays[0].wiring.shared, ElementsAre(testing::Key(io::Line{"gpiochip2:5"})));
    EXPECT_THAT(config.displays[1].wiring.shared, ElementsAre(testing::Key(io::Line{5U})));
}

TEST(Pins, AboveTheHeadersGetAWarningOnAPiAlone) {
    const std::string header_pin = replaced(spi_display, "24", "35");
    EXPECT_THAT(parse(header_pin).warnings, ElementsAre("f.toml:7: pins.a0 = 35 is not on a Raspberry Pi's "
                                                        "header; if you meant header pin 35, write 19"));
    EXPECT_THAT(parse(header_pin + "gpiochip = '300b000.pinctrl'").warnings, IsEmpty());
}

TEST(Pins, ThatSwitchASupplyAreAHazardOnTheSerialConsole) {
    for (const char* line : {"14", "'GPIO15'"}) {
        const Config config = parse(replaced(spi_display, "reset = 25", std::string{"vlcd = "} + line));
        EXPECT_THAT(config.hazards,
                    ElementsAre(AllOf(HasSubstr("serial console"), HasSubstr("GPIO9-13 or GPIO16-27"))));
        EXPECT_THAT(config.warnings, IsEmpty());
    }
    EXPECT_THAT(parse(replaced(spi_display, "reset = 25", "vlcd = 'gpiochip2:14'")).hazards, IsEmpty());
    EXPECT_THAT(parse(replaced(spi_display, "25", "14")).hazards, IsEmpty());
}

}  // namespace lcdfb::config::pins_test
