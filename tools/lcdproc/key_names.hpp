#pragma once

#include <string_view>

/// The keys that the server itself uses, as the protocol names them.
namespace lcdfb::lcdproc::keys {

inline constexpr std::string_view up = "Up";
inline constexpr std::string_view down = "Down";
inline constexpr std::string_view left = "Left";
inline constexpr std::string_view right = "Right";
inline constexpr std::string_view enter = "Enter";
inline constexpr std::string_view escape = "Escape";

}  // namespace lcdfb::lcdproc::keys
