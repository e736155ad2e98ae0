#pragma once

#include <cstddef>

/// What clients can make the server hold. docs/lcdproc.md lists them.
namespace lcdfb::lcdproc::limits {

inline constexpr std::size_t clients = 64;
inline constexpr std::size_t line_bytes = 8192;
inline constexpr std::size_t screens = 64;
inline constexpr std::size_t widgets_a_screen = 1024;
inline constexpr int frame_depth = 8;
/// All of one client's screens and widgets, with their ids and texts.
inline constexpr std::size_t held_bytes = 512 * 1024;
/// Replies that a client has not read; further ones are dropped.
inline constexpr std::size_t reply_bytes = 64 * 1024;

}  // namespace lcdfb::lcdproc::limits
