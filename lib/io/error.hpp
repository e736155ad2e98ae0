#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace lcdfb::io {

/// A device is missing, busy or failing. The text is one line that names the cause and the cure.
class DeviceError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An I2C adapter has refused a message for its length, so shorter ones may pass.
class MessageTooLong : public DeviceError {
public:
    using DeviceError::DeviceError;
};

/// The C library's words for an errno value.
std::string error_text(int error);

/// Throws a DeviceError: "ACTION: the current errno's text".
[[noreturn]] void throw_errno(std::string_view action);

}  // namespace lcdfb::io
