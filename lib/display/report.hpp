#pragma once

#include <string>
#include <string_view>

#include "config/config.hpp"
#include "io/log.hpp"

namespace lcdfb::display {

/// Logs "display NAME: MESSAGE".
inline void report(const config::DisplayConfig& config, io::Priority priority, std::string_view message) {
    io::log(priority, "display " + config.name + ": " + std::string{message});
}

}  // namespace lcdfb::display
