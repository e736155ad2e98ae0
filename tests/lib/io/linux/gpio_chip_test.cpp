#include "io/linux/gpio_chip.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/lib/io/linux/device_error.hpp"
#include "tests/lib/io/linux/fake_gpio_device.hpp"

namespace lcdfb::io::gpio_chip_test {

using test::device_error_of;
using test::LineTable;
using testing::StartsWith;

KernelGpioChip chip(const std::string& label, const LineTable& lines = {}) {
    return KernelGpioChip{std::make_unique<test::FakeGpioDevice>(label, lines)};
}

std::string error_for_lines_7_and_8(const LineInfo& line_8) {
    return device_error_of([&] { chip("pinctrl-rp1", {{8, line_8}}).request(std::array{7U, 8U}, 0); });
}

TEST(GpioChip, IsFoundOnAPiWhateverItsNumber) {
    const std::vector<GpioChipInfo> pi5{{.label = "gpio-brcmstb@107d508500"}, {.label = "pinctrl-rp1"}};
    EXPECT_EQ(choose_chip(pi5, ""), 1);
    EXPECT_EQ(choose_chip(pi5, "gpio-brcmstb@107d508500"), 0);
    EXPECT_EQ(choose_chip(pi5, "pinctrl-bcm2711"), std::nullopt);
}

TEST(GpioChip, IsTakenUnaskedOnAnotherBoardOnlyWhereItIsAlone) {
    EXPECT_EQ(choose_chip({{.label = "gpio0"}}, ""), 0);
    EXPECT_EQ(choose_chip({{.label = "gpio0"}, {.label = "gpio1"}}, ""), std::nullopt);
}

TEST(GpioChip, OfAPcIsTakenOnlyWhereItIsNamed) {
    for (const char* label : {"INT34C6:00", "AMDI0030:00", "INTC1055:0a", "gpio_ich"}) {
        EXPECT_EQ(choose_chip({{.label = label}}, ""), std::nullopt) << label;
        EXPECT_EQ(choose_chip({{.label = label}}, label), 0) << label;
    }
    for (const char* label : {"ftdi-cbus", "CH341", "MCP2221A", "1-0020", "300b000.pinctrl"}) {
        EXPECT_EQ(choose_chip({{.label = label}}, ""), 0) << label;
    }
}

TEST(GpioChip, TakesBcmNamesOnAPiWhoseLinesAreNamedOtherwise) {
    const auto pi = chip("pinctrl-bcm2835", {{8, {.name = "SPI_CE0_N"}}});
    EXPECT_EQ(pi.offset_of("SPI_CE0_N"), 8);
    EXPECT_EQ(pi.offset_of("GPIO8"), 8);
    for (const char* name : {"gpio24", "BCM24", "bcm 24", "GPIO 24"}) {
        EXPECT_EQ(pi.offset_of(name), 24) << name;
    }
    for (const char* name : {"GPIO54", "GPIO", "GPIO-1", "GPIO2x", "GPIO99999999999", ""}) {
        EXPECT_THAT(device_error_of([&] { pi.offset_of(name); }),
                    StartsWith("pinctrl-bcm2835 has no line named"))
            << name;
    }
}

TEST(GpioChip, TakesOnlyTheKernelsNamesOnAnotherBoard) {
    const auto other = chip("gpio0", {{3, {.name = "GPIO24"}}});
    EXPECT_EQ(other.offset_of("GPIO24"), 3);
    EXPECT_EQ(other.offset_of("BCM24"), 3);
    EXPECT_THAT(device_error_of([&] { other.offset_of("GPIO25"); }),
                StartsWith("gpio0 has no line named \"GPIO25\";"));
}

TEST(GpioChip, RefusesAnOffsetPastTheLastLine) {
    EXPECT_EQ(chip("gpio0").offset_of(53U), 53);
    EXPECT_THAT(device_error_of([] { chip("gpio0").offset_of(54U); }),
                StartsWith("gpio0 has no line 54; use an offset from 0 to 53"));
}

TEST(GpioChip, NamesTheHolderAndTheCureForARefusedRequest) {
    EXPECT_EQ(error_for_lines_7_and_8({.used = true, .holder = "spi0 CS0"}),
              "line 8 of pinctrl-rp1 is held by \"spi0 CS0\"; that is a chip select of the SPI bus, so use "
              "another line, or switch that bus off if nothing needs it");
    EXPECT_THAT(error_for_lines_7_and_8({.used = true}),
                StartsWith("line 8 of pinctrl-rp1 is held by the kernel; switch its peripheral off"));
    EXPECT_THAT(error_for_lines_7_and_8({}),
                StartsWith("pinctrl-rp1 refuses lines 7, 8 as outputs: Invalid argument; a peripheral"));
}

}  // namespace lcdfb::io::gpio_chip_test
