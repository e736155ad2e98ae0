#include "io/error.hpp"

#include <cerrno>
#include <system_error>

namespace lcdfb::io {

std::string error_text(int error) {
    return std::generic_category().message(error);
}

void throw_errno(std::string_view action) {
    const int error = errno;
    throw DeviceError{std::string{action} + ": " + error_text(error)};
}

}  // namespace lcdfb::io
