#pragma once

#include <string>

#include "io/error.hpp"

namespace lcdfb::io {

/// The text of the DeviceError that `action` throws.
template <typename Action>
std::string refusal(Action action) {
    try {
        action();
    } catch (const DeviceError& error) {
        return error.what();
    }
    return "no error";
}

}  // namespace lcdfb::io
