#pragma once

#include <string_view>

#include "config/family.hpp"

// Warnings for a role on a Raspberry Pi line that has the wrong level from power-on until it is claimed.
// `consequence` says what then happens.
namespace lcdfb::config {

/// For a line that switches the glass or its supply on.
void warn_unless_low_from_boot(const DisplayKeys& keys, std::string_view role, std::string_view consequence);

void warn_unless_high_from_boot(const DisplayKeys& keys, std::string_view role, std::string_view consequence);

}  // namespace lcdfb::config
