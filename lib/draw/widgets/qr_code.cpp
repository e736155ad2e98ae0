#include "draw/widgets/qr_code.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "draw/plugins/qr.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {
namespace {

#ifdef LCDFB_QR
constexpr bool has_qr_plugin = true;
#else
constexpr bool has_qr_plugin = false;
#endif

// In modules, on each side.
constexpr int quiet_zone = 4;
constexpr int smallest_qr_side = 21 + 2 * quiet_zone;

Image encode_modules(const std::string& text) {
    // The largest code holds so many digits.
    constexpr std::size_t most_characters = 7089;
    if (!has_qr_plugin) {
        throw std::runtime_error{
            "this build has no QR codes; install libqrencode-dev, and build with -Dqr=enabled"};
    }
    if (text.empty() || text.find('\0') != std::string::npos) {
        throw std::runtime_error{"a QR code needs some text, without a zero byte; give one"};
    }
    auto modules = text.size() <= most_characters ? plugin::load<QrPlugin>().encode(text) : std::nullopt;
    if (!modules) {
        throw std::runtime_error{"the text is too long for any QR code; shorten it"};
    }
    return std::move(*modules);
}

}  // namespace

Image draw_qr_code(const std::string& text, Size room) {
    const Image modules = encode_modules(text);
    const int side = modules.width + 2 * quiet_zone;
    const int shorter = std::min(room.width, room.height);
    const int scale = shorter / side;
    if (scale == 0) {
        throw std::runtime_error{
            fmt::format("this QR code needs {0}x{0} pixels with its quiet zone, but there are {1}x{2}; {3}",
                        side, room.width, room.height,
                        shorter < smallest_qr_side ? "no code is smaller, so use a larger display or layer"
                                                   : "shorten the text")};
    }
    Image image{{side * scale, side * scale}};
    for (int y = 0; y < modules.height; ++y) {
        for (int x = 0; x < modules.width; ++x) {
            image.fill((quiet_zone + x) * scale, (quiet_zone + y) * scale, {scale, scale}, modules.row(y)[x]);
        }
    }
    return image;
}

}  // namespace lcdfb::draw
