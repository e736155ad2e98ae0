#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "io/devices.hpp"

// The kernel's side of io/devices.hpp. Each call throws a DeviceError that names the device and the cure.
namespace lcdfb::io {

std::unique_ptr<SpiDevice> open_spidev(const SpiSettings& settings);
std::unique_ptr<I2cDevice> open_i2c_dev(const std::string& path, int address);
std::unique_ptr<Registers> map_device(const std::string& path, std::size_t size);

/// Changes no duty cycle or brightness before the first set_percent, so a restart does not flash the light.
std::unique_ptr<Dimmer> open_sysfs_dimmer(const DimmerSettings& given,
                                          const std::filesystem::path& classes = "/sys/class");

std::string cure_for_missing_spi(const std::string& path);
std::string cure_for_missing_i2c(const std::string& path);
inline constexpr const char* cure_for_missing_registers =
    "it needs a Raspberry Pi's own kernel, so set gpio_access = \"gpiod\"";

/// The folder of a dimmer's device; throws where there is no such device.
std::filesystem::path dimmer_folder(const DimmerSettings& settings,
                                    const std::filesystem::path& classes = "/sys/class");

}  // namespace lcdfb::io
