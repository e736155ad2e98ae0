// What needs no real device. tests/kernel has the rest.
#include "io/linux/devices.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>

#include "io/linux/device_file.hpp"
#include "tests/lib/io/linux/device_error.hpp"

namespace lcdfb::io::devices_test {

namespace fs = std::filesystem;
using test::device_error_of;
using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

class Devices : public testing::Test {
protected:
    ~Devices() override { fs::remove_all(root); }

    fs::path make(const std::string& name, const std::string& contents = "") {
        fs::path path = root / name;
        fs::create_directories(path.parent_path());
        std::ofstream{path} << contents;
        return path;
    }

    fs::path root = fs::temp_directory_path() / ("lcdfb-devices-" + std::to_string(::getpid()));
};

TEST_F(Devices, GiveTheCureAndTheNeighboursInOrderForAMissingSpiDevice) {
    make("spidev10.0");
    make("spidev2.0");
    make("tty0");
    EXPECT_THAT(device_error_of([&] { open_spidev({.path = root / "spidev0.0"}); }),
                AllOf(HasSubstr("spidev0.0 does not exist; enable SPI"), HasSubstr("dtparam=spi=on"),
                      EndsWith(" has spidev2.0, spidev10.0)")));
}

TEST_F(Devices, GiveTheCureForAMissingI2cBus) {
    EXPECT_THAT(device_error_of([&] { open_i2c_dev(root / "i2c-1", 0x27); }),
                AllOf(HasSubstr("i2c-1 does not exist; enable I2C"), HasSubstr("i2c-dev")));
}

TEST_F(Devices, RefuseAnotherKindOfFileAndLeaveItAlone) {
    const fs::path file = make("notes", "42");
    EXPECT_THAT(device_error_of([&] { open_spidev({.path = file}); }),
                HasSubstr("notes is not an SPI device"));
    EXPECT_THAT(device_error_of([&] { open_i2c_dev(file, 0x27); }), HasSubstr("notes is not an I2C bus"));
    EXPECT_EQ(read_number(file), 42);
}

TEST_F(Devices, TellASandboxFromFilePermissions) {
    EXPECT_THAT(open_failure("/dev/x", EPERM, ""), StartsWith("a sandbox forbids opening /dev/x;"));
    EXPECT_THAT(open_failure("/dev/x", EACCES, ""), StartsWith("no permission to open /dev/x;"));
}

TEST_F(Devices, AddressRegistersInBytesAndShareThem) {
    const fs::path file = make("gpiomem", std::string(4096, '\0'));
    map_device(file, 4096)->store(0x1C, 0x80000001);
    const auto registers = map_device(file, 4096);
    EXPECT_EQ(registers->load(0x1C), 0x80000001);
    EXPECT_EQ(registers->load(0x20), 0);
    EXPECT_EQ(std::ifstream{file}.seekg(0x1C).get(), 1);
}

TEST_F(Devices, LightAnLedWithOneStepAtAnyBrightnessAboveZero) {
    make("leds/panel/max_brightness", "1\n");
    const fs::path brightness = make("leds/panel/brightness", "1\n");
    const auto led = open_sysfs_dimmer({.kind = DimmerSettings::Kind::led, .device = "panel"}, root);
    EXPECT_EQ(read_number(brightness), 1);
    led->set_percent(0);
    EXPECT_EQ(read_number(brightness), 0);
    led->set_percent(1);
    EXPECT_EQ(read_number(brightness), 1);
}

TEST_F(Devices, PowerABacklightThatStartsPoweredDown) {
    make("backlight/panel/max_brightness", "8\n");
    make("backlight/panel/brightness", "0\n");
    const fs::path power = make("backlight/panel/bl_power", "4\n");
    const auto light = open_sysfs_dimmer({.kind = DimmerSettings::Kind::backlight, .device = "panel"}, root);
    light->set_percent(0);
    EXPECT_EQ(read_number(power), 4);
    light->set_percent(50);
    EXPECT_EQ(read_number(power), 0);
}

TEST_F(Devices, AnswerAWrongPwmWithWhatExists) {
    make("pwm/pwmchip2/npwm", "4\n");
    EXPECT_THAT(device_error_of([&] { open_sysfs_dimmer({.device = "pwmchip0"}, root); }),
                AllOf(HasSubstr("pwmchip0 does not exist; enable PWM"), EndsWith(" has pwmchip2)")));
    EXPECT_THAT(device_error_of([&] { open_sysfs_dimmer({.device = "pwmchip2", .channel = 4}, root); }),
                EndsWith("pwmchip2 has no channel 4; use 0 to 3"));
}

}  // namespace lcdfb::io::devices_test
