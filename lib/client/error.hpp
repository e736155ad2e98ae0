#pragma once

#include <stdexcept>
#include <string>

namespace lcdfb::client {

enum class ErrorKind {
    no_daemon,    ///< Nobody listens, or the daemon went away and has not come back.
    permission,   ///< The socket or the framebuffer may not be used by this user.
    timeout,      ///< The daemon did not answer in time.
    no_display,   ///< There is no display of that name.
    unsupported,  ///< Not on this chip.
    offline,      ///< The display's device is missing or failing; what was drawn shows when it is back.
    invalid,      ///< The request's values were refused.
    reshaped,     ///< The framebuffer has another size or format than the frame was drawn for.
    other,
};

/// What this library throws. The text is one line that names the cause and the cure.
class Error : public std::runtime_error {
public:
    Error(ErrorKind kind, const std::string& message) : std::runtime_error{message}, kind_{kind} {}

    ErrorKind kind() const { return kind_; }
    /// Whether a program that runs for long should simply try again later.
    bool is_temporary() const {
        return kind_ == ErrorKind::no_daemon || kind_ == ErrorKind::timeout || kind_ == ErrorKind::offline ||
               kind_ == ErrorKind::reshaped;
    }

private:
    ErrorKind kind_;
};

/// The error for a socket or file that this user may not use. It names the group to join.
Error permission_error(const std::string& path);

/// "ACTION: the errno value's text".
Error system_error(const std::string& action, int error);

}  // namespace lcdfb::client
