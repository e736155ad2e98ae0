#include "io/linux/gpio_chip.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>

#include "tests/lib/io/linux/device_error.hpp"

namespace lcdfb::io::gpio_chip_test {

using test::device_error_of;
using testing::StartsWith;
using LineTable = std::map<unsigned, LineInfo>;

// A chip that refuses every request.
class FakeDevice final : public GpioDevice {
public:
    FakeDevice(const std::string& label, LineTable lines)
        : info_{.path = "/dev/gpiochip0", .label = label, .line_count = 54}, lines_{std::move(lines)} {}

    const GpioChipInfo& info() const override { return info_; }
    LineInfo line(unsigned offset) const override {
        return lines_.contains(offset) ? lines_.at(offset) : LineInfo{};
    }

    std::unique_ptr<GpioLines> request(std::span<const unsigned>, Levels) override {
        errno = EINVAL;
        return nullptr;
    }

private:
    GpioChipInfo info_;
    LineTable lines_;
};

KernelGpioChip chip(const std::string& label, const LineTable& lines = {}) {
    return KernelGpioChip{std::make_unique<FakeDevice>(label, lines)};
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

TEST(GpioChip, TakesBcmNamesOnAPiWhoseLinesAreNamedOtherwise) {
    const auto pi = chip("pinctrl-bcm2835", {{8, {.name = "SPI_CE0_N"}}});
    EXPECT_EQ(pi.offset_of("SPI_CE0_N"), 8);
    EXPECT_EQ(pi.offset_of("GPIO8"), 8);
    EXPECT_EQ(pi.offset_of("gpio24"), 24);
    for (const char* name : {"GPIO54", "GPIO", "GPIO-1", "GPIO2x", "GPIO99999999999", ""}) {
        EXPECT_THAT(device_error_of([&] { pi.offset_of(name); }),
                    StartsWith("pinctrl-bcm2835 has no line named"))
            << name;
    }
}

TEST(GpioChip, TakesOnlyTheKernelsNamesOnAnotherBoard) {
    const auto other = chip("gpio0", {{3, {.name = "GPIO24"}}});
    EXPECT_EQ(other.offset_of("GPIO24"), 3);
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
              "line 8 of pinctrl-rp1 is held by \"spi0 CS0\"; spidev drives chip select itself, so remove "
              "pins.cs or use another line");
    EXPECT_THAT(error_for_lines_7_and_8({.used = true}),
                StartsWith("line 8 of pinctrl-rp1 is held by the kernel; switch its peripheral off"));
    EXPECT_THAT(error_for_lines_7_and_8({}),
                StartsWith("pinctrl-rp1 refuses lines 7, 8 as outputs: Invalid argument; a peripheral"));
}

}  // namespace lcdfb::io::gpio_chip_test
