#pragma once

#include <functional>
#include <memory>
#include <string>

#include "io/error.hpp"
#include "mirror/screen_contents.hpp"

namespace lcdfb::mirror {

/// The process lacks a permission, so trying again is of no use.
class MissingPermission : public io::DeviceError {
public:
    using io::DeviceError::DeviceError;
};

/// Another program's picture. Failures throw io::DeviceError.
class Screen {
public:
    using ContentsReader = std::function<void(const ScreenContents&)>;

    virtual ~Screen() = default;

    /// Lets `read` see the contents, again if they were replaced meanwhile. Returns false while nothing is
    /// shown.
    virtual bool capture(const ContentsReader& read) = 0;
    /// Closes the device until the next capture.
    virtual void close() = 0;
};

/// An empty `card` is the first that shows something. An empty `connector` is the card's first that is in
/// use.
std::unique_ptr<Screen> open_kms_screen(const std::string& card, const std::string& connector);

std::unique_ptr<Screen> open_fbdev_screen(const std::string& path);

}  // namespace lcdfb::mirror
