#pragma once

#include <string>

// The layers that lcdfb's own programs make for themselves.
namespace lcdfb::client {

/// For messages and trials, which nothing may cover.
inline constexpr int top_z = 1000;
inline constexpr int menu_z = 900;

/// A name that no other layer has, such as "lcdfb-message-3fa94c1be07d".
std::string own_layer_name(const std::string& purpose);
bool is_own_layer_name(const std::string& name, const std::string& purpose);

}  // namespace lcdfb::client
