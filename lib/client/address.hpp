#pragma once

#include <string>

// An address is DISPLAY, or DISPLAY.LAYER.
namespace lcdfb::client {

inline std::string display_of(const std::string& address) {
    return address.substr(0, address.find('.'));
}

/// Empty for a display itself.
inline std::string layer_of(const std::string& address) {
    const std::size_t dot = address.find('.');
    return dot == std::string::npos ? "" : address.substr(dot + 1);
}

}  // namespace lcdfb::client
