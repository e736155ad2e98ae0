#pragma once

#include <sys/stat.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/descriptor.hpp"

namespace lcdfb::io {

/// Opens a device or a sysfs attribute, close-on-exec. Throws a DeviceError with open_failure's text.
Descriptor open_device(const std::string& path, int flags, std::string_view cure_if_missing);

/// "CAUSE; CURE" for an errno value that opening `path` gave.
std::string open_failure(const std::string& path, int error, std::string_view cure_if_missing);

/// Whether no group can be joined to use a device.
bool is_for_root_alone(const struct stat& status);
inline constexpr const char* cure_for_root_alone =
    "only root may use it, so install lcdfb's udev rules and reboot";

/// The names in a folder that start with `prefix`, with numbers in rising order.
std::vector<std::string> names_in(const std::filesystem::path& folder, std::string_view prefix = "");

/// Such as " (/dev has i2c-1)": the files beside `path` whose names start with `prefix`, if any.
std::string alternatives(const std::filesystem::path& path, std::string_view prefix = "");

/// Keeps other daemons off one address of an open device, until it is closed. Throws a DeviceError that calls
/// it `what` where another has it.
void lock_address(const Descriptor& device, int address, std::string_view what);

/// The bytes of a sysfs attribute; none where it can't be read.
std::string read_attribute(const std::filesystem::path& path);

/// The number in a sysfs attribute.
std::optional<long long> read_number(const std::filesystem::path& path);

}  // namespace lcdfb::io
