#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "io/devices.hpp"

namespace lcdfb::io {

inline constexpr const char* cure_for_missing_dpi =
    "add dtoverlay=lcdfb-dpi to config.txt, after dtoverlay=vc4-kms-v3d, and reboot";

/// As Hardware::find_dpi, from sysfs and the device tree.
DpiSetup read_dpi_setup(const std::string& card, const std::filesystem::path& sys = "/sys");

/// Whether the DPI block of a Pi 0 to 4 is playing RGB888 now; nothing where it is off or can't be seen.
/// Only root may look.
std::optional<bool> dpi_block_plays_rgb888(const std::filesystem::path& sys = "/sys");

}  // namespace lcdfb::io
