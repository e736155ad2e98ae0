// The Linux back ends against the rig's devices. It runs as root in the guest.
#include <fcntl.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include <fstream>

#include "io/linux/device_file.hpp"
#include "io/linux/hardware.hpp"
#include "tests/lib/io/linux/device_error.hpp"

namespace lcdfb::io::backends_test {

using namespace std::chrono_literals;
using test::device_error_of;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;
using testing::StartsWith;
using Bytes = std::vector<std::uint8_t>;
using Offsets = std::vector<unsigned>;

void control_rig(const std::string& file, const std::string& value) {
    std::ofstream{"/sys/kernel/debug/lcdrig/" + file} << value << '\n';
}

// The recorded events of these kinds, without their times.
std::vector<std::string> record(std::string_view kinds) {
    std::ifstream log{"/sys/kernel/debug/lcdrig/log"};
    std::vector<std::string> events;
    for (std::string time, event; log >> time >> std::ws && std::getline(log, event);) {
        if (kinds.find(event.front()) != std::string_view::npos) {
            events.push_back(event);
        }
    }
    return events;
}

Bytes recorded_bytes(std::string_view kind) {
    Bytes bytes;
    for (const std::string& event : record(kind)) {
        bytes.push_back(std::stoi(event.substr(2), nullptr, 16));
    }
    return bytes;
}

Bytes counting_bytes(std::size_t count) {
    Bytes bytes(count);
    for (std::size_t index = 0; index < count; ++index) {
        bytes[index] = index % 251;
    }
    return bytes;
}

class Backend : public testing::Test {
protected:
    Backend() {
        control_rig("broken", "0");
        control_rig("log", "");
    }

    std::unique_ptr<Hardware> hardware = linux_hardware();
};

using BackendsForGpio = Backend;
using BackendsForSpi = Backend;
using BackendsForI2c = Backend;
using BackendsForSmbus = Backend;
using BackendsForDimmers = Backend;
using BackendsDescriptors = Backend;

TEST_F(BackendsForGpio, FindTheChipByLabelNamePathLinkOrNothing) {
    std::filesystem::create_symlink("gpiochip0", "/dev/gpiochip4");
    for (const char* which :
         {"pinctrl-bcm2711", "gpiochip0", "/dev/gpiochip0", "/dev/gpiochip4", "gpiochip4", ""}) {
        EXPECT_EQ(hardware->open_gpio(which)->label(), "pinctrl-bcm2711") << which;
    }
    std::filesystem::remove("/dev/gpiochip4");
}

TEST_F(BackendsForGpio, AnswerAWrongChipWithThoseThatExist) {
    EXPECT_EQ(device_error_of([&] { hardware->open_gpio("pinctrl-rp1"); }),
              "no GPIO chip is labelled \"pinctrl-rp1\"; set gpiochip to one of \"pinctrl-bcm2711\" "
              "(/dev/gpiochip0)");
    EXPECT_EQ(
        device_error_of([&] { hardware->open_gpio("/dev/gpiochip7"); }),
        "/dev/gpiochip7 does not exist; set gpiochip to one that gpiodetect lists (/dev has gpiochip0)");
    EXPECT_THAT(device_error_of([&] { hardware->open_gpio("/dev/null"); }),
                StartsWith("/dev/null is not a GPIO chip"));
}

TEST_F(BackendsForGpio, FindLinesByTheKernelsNames) {
    const auto chip = hardware->open_gpio("");
    EXPECT_EQ(chip->offset_of("ID_SCL"), 1);
    EXPECT_EQ(chip->offset_of("GPIO1"), 1);
}

TEST_F(BackendsForGpio, HoldLinesAtTheirIdleLevelFromTheirFirstMomentAsOutputs) {
    const auto lines = hardware->open_gpio("")->request(Offsets{4, 0, 40}, 0b101);
    EXPECT_THAT(record("G"), ElementsAre("G 10 10", "G 10 11", "G 10000000010 10000000011"));
}

TEST_F(BackendsForGpio, GiveLinesThatOutliveTheirChipInTheOrderOfTheRequest) {
    const auto lines = hardware->open_gpio("")->request(Offsets{5, 1}, 0);
    lines->set(0b01);
    EXPECT_EQ(record("G").back(), "G 20 22");
    lines->set(0b10);
    EXPECT_EQ(record("G").back(), "G 2 22");
    EXPECT_EQ(lines->get(), 0b10);
}

TEST_F(BackendsForGpio, TurnLinesIntoInputsAndBackWithoutReleasingThem) {
    const auto lines = hardware->open_gpio("")->request(Offsets{6, 2, 3}, 0b111);
    control_rig("inputs", "0x48");
    lines->make_inputs();
    EXPECT_EQ(lines->get(), 0b101);
    lines->make_outputs(0b010);
    EXPECT_EQ(record("G").back(), "G 4 4c");
    EXPECT_THAT(record("F"), IsEmpty());
}

TEST_F(BackendsForGpio, NameTheHolderOfABusyLineAndMoveNoOther) {
    const auto chip = hardware->open_gpio("");
    auto held = chip->request(Offsets{8}, 0);
    control_rig("log", "");
    const auto reopened = hardware->open_gpio("");
    for (GpioChip* asker : {chip.get(), reopened.get()}) {
        EXPECT_THAT(device_error_of([&] {
                        asker->request(Offsets{7, 8}, 0b11);
                    }),
                    StartsWith("line 8 of pinctrl-bcm2711 is held by \"lcdfbd\"; stop the other daemon"));
    }
    EXPECT_THAT(record("GRF"), IsEmpty());
    held.reset();
    EXPECT_EQ(chip->request(Offsets{7, 8}, 0b11)->get(), 0b11);
}

TEST_F(BackendsForSpi, SetModeAndSpeedOnTheRightChipSelect) {
    const auto device = hardware->open_spi({.path = "/dev/spidev0.1", .hz = 0x400000, .mode = 3});
    control_rig("log", "");
    device->write(Bytes{0xAE, 0xA2});
    EXPECT_THAT(record("CXS"), ElementsAre("C 0 1", "X 400000 3", "S ae", "S a2", "C 1 1"));
}

TEST_F(BackendsForSpi, SplitAtBufsiz) {
    const auto bufsiz =
        static_cast<std::size_t>(read_number("/sys/module/spidev/parameters/bufsiz").value_or(0));
    const Bytes bytes = counting_bytes(2 * bufsiz + 1);
    hardware->open_spi({.path = "/dev/spidev0.0", .hz = 1'000'000})->write(bytes);
    EXPECT_THAT(record("X"), SizeIs(3));
    EXPECT_EQ(recorded_bytes("S"), bytes);
}

TEST_F(BackendsForSpi, HoldChipSelectAfterTheLastByte) {
    const auto device = hardware->open_spi({.path = "/dev/spidev0.0", .hz = 1'000'000, .select_hold = 60ms});
    const Time start = hardware->clock().now();
    device->write(Bytes{0});
    EXPECT_GE(hardware->clock().now() - start, 60ms);
}

TEST_F(BackendsForSpi, HoldChipSelectForAByteAtLeast) {
    const auto device = hardware->open_spi({.path = "/dev/spidev0.0", .hz = 200});
    const Time start = hardware->clock().now();
    device->write(Bytes{0});
    EXPECT_GE(hardware->clock().now() - start, 40ms);
}

TEST_F(BackendsForSpi, UndoAnActiveHighChipSelectThatAnotherProgramHasLeft) {
    const std::uint32_t mode = SPI_CS_HIGH;
    ASSERT_EQ(::ioctl(open_device("/dev/spidev0.0", O_RDWR, "").get(), SPI_IOC_WR_MODE32, &mode), 0);
    testing::internal::CaptureStderr();
    const auto device = hardware->open_spi({.path = "/dev/spidev0.0", .hz = 1'000'000});
    EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("active-high chip select"));
    control_rig("log", "");
    device->write(Bytes{0xAF});
    EXPECT_THAT(record("CS"), ElementsAre("C 0 0", "S af", "C 1 0"));
}

TEST_F(BackendsForSpi, GiveADeviceToOneUserAtATime) {
    const auto open = [&](const char* path) { return hardware->open_spi({.path = path, .hz = 1'000'000}); };
    const auto first = open("/dev/spidev0.0");
    EXPECT_THAT(device_error_of([&] { open("/dev/spidev0.0"); }),
                StartsWith("another lcdfbd is using /dev/spidev0.0"));
    EXPECT_NE(open("/dev/spidev0.1"), nullptr);
}

TEST_F(BackendsForSpi, NameTheDeviceInFailures) {
    EXPECT_THAT(device_error_of([&] { hardware->open_spi({.path = "/dev/spidev1.0"}); }),
                HasSubstr("correct the path (/dev has spidev0.0, spidev0.1)"));
    const auto device = hardware->open_spi({.path = "/dev/spidev0.0", .hz = 1'000'000});
    control_rig("broken", "1");
    EXPECT_THAT(device_error_of([&] { device->write(Bytes{0}); }),
                StartsWith("can't write to /dev/spidev0.0: Input/output error;"));
}

TEST_F(BackendsForI2c, WriteAnyLengthAndRead) {
    const auto device = hardware->open_i2c("/dev/i2c-1", 0x27);
    const Bytes bytes = counting_bytes(9000);
    device->write(bytes);
    EXPECT_EQ(recorded_bytes("I"), bytes);
    EXPECT_EQ(device->read(), bytes.back());
}

TEST_F(BackendsForI2c, GiveAnAddressToOneUserAtATime) {
    auto first = hardware->open_i2c("/dev/i2c-1", 0x27);
    EXPECT_THAT(device_error_of([&] { hardware->open_i2c("/dev/i2c-1", 0x27); }),
                StartsWith("another lcdfbd is using address 0x27 on /dev/i2c-1"));
    EXPECT_NE(hardware->open_i2c("/dev/i2c-1", 0x26), nullptr);
    first.reset();
    EXPECT_NE(hardware->open_i2c("/dev/i2c-1", 0x27), nullptr);
}

TEST_F(BackendsForI2c, NameASilentAddress) {
    EXPECT_THAT(device_error_of([&] { hardware->open_i2c("/dev/i2c-1", 0x3F)->write(Bytes{0}); }),
                StartsWith("no answer from address 0x3f on /dev/i2c-1"));
}

// i2c-stub takes a lone byte as a register's number, and answers a read with that register.
TEST_F(BackendsForSmbus, SendBytesOneByOneWithoutPlainI2c) {
    const auto device = hardware->open_i2c("/dev/i2c-0", 0x20);
    device->write(Bytes{1, 2, 5});
    EXPECT_EQ(device->read(), 0x5A);
}

TEST_F(BackendsForDimmers, KeepAPwmsDutyCycleAcrossARestartAndSetAShorterPeriod) {
    DimmerSettings settings{.device = "pwmchip0", .channel = 1, .period = 0x100000ns};
    hardware->open_dimmer(settings)->set_percent(50);
    EXPECT_THAT(record("P"), ElementsAre("P 80000 100000"));
    hardware->open_dimmer(settings)->set_percent(50);
    EXPECT_THAT(record("P"), Each("P 80000 100000"));
    settings.period = 0x1000ns;
    hardware->open_dimmer(settings)->set_percent(25);
    EXPECT_EQ(record("P").back(), "P 400 1000");
}

TEST_F(BackendsForDimmers, DimTheRightWayRoundOnAPwmThatWasLeftInversed) {
    const DimmerSettings settings{.device = "pwmchip0", .channel = 2, .period = 0x1000ns};
    for (const char* only_inversed : {"0", "1"}) {
        hardware->open_dimmer(settings)->set_percent(50);
        std::ofstream{"/sys/class/pwm/pwmchip0/pwm2/polarity"} << "inversed";
        std::ofstream{"/sys/module/lcdrig/parameters/only_inversed"} << only_inversed;
        control_rig("log", "");
        const auto pwm = hardware->open_dimmer(settings);
        pwm->set_percent(50);
        EXPECT_THAT(record("D"), IsEmpty()) << "a clock must not stop";
        pwm->set_percent(25);
        EXPECT_EQ(record("PD").back(), "P 400 1000") << only_inversed;
    }
    std::ofstream{"/sys/module/lcdrig/parameters/only_inversed"} << "0";
}

TEST_F(BackendsForDimmers, ScaleLedsAndBacklightsToTheirOwnRange) {
    hardware->open_dimmer({.kind = DimmerSettings::Kind::led, .device = "lcdrig"})->set_percent(40);
    hardware->open_dimmer({.kind = DimmerSettings::Kind::backlight, .device = "lcdrig"})->set_percent(40);
    EXPECT_EQ(read_number("/sys/class/leds/lcdrig/brightness"), 102);
    EXPECT_EQ(read_number("/sys/class/backlight/lcdrig/brightness"), 3);
    EXPECT_EQ(read_number("/sys/class/backlight/lcdrig/bl_power"), 0);
}

TEST_F(BackendsDescriptors, AreNotLeftToAChildProcess) {
    const auto before = names_in("/proc/self/fd").size();
    const auto chip = hardware->open_gpio("");
    const auto lines = chip->request(Offsets{1}, 0);
    const auto spi = hardware->open_spi({.path = "/dev/spidev0.0", .hz = 1'000'000});
    const auto i2c = hardware->open_i2c("/dev/i2c-1", 0x27);
    const auto led = hardware->open_dimmer({.kind = DimmerSettings::Kind::led, .device = "lcdrig"});
    const auto after = names_in("/proc/self/fd");
    EXPECT_EQ(after.size(), before + 5);
    for (const std::string& number : after) {
        EXPECT_TRUE(std::stoi(number) <= STDERR_FILENO || ::fcntl(std::stoi(number), F_GETFD) != 0) << number;
    }
}

}  // namespace lcdfb::io::backends_test
