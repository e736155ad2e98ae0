#pragma once

#include <string>

#include "io/error.hpp"

namespace lcdfb::test {

/// The text of the DeviceError that `action` throws.
template <typename Action>
std::string device_error_of(Action action) {
    try {
        action();
    } catch (const io::DeviceError& error) {
        return error.what();
    }
    return "no error";
}

}  // namespace lcdfb::test
