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
inline constexpr std::size_t keys = 256;
inline constexpr std::size_t key_name_bytes = 64;
inline constexpr std::size_t menu_items = 1024;
inline constexpr int menu_depth = 16;
/// The ids and texts of one client's menu items.
inline constexpr std::size_t menu_text_bytes = 512 * 1024;
/// The value of an alpha or an ip, and the extra characters of an alpha.
inline constexpr std::size_t edited_characters = 1000;
/// Replies that a client has not read; further ones are dropped.
inline constexpr std::size_t reply_bytes = 64 * 1024;

}  // namespace lcdfb::lcdproc::limits
