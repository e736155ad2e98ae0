#include <qrencode.h>

#include <algorithm>
#include <memory>

#include "draw/plugins/qr.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {
namespace {

// It takes the most error correction that does not make the code larger.
std::optional<Image> encode_qr(const std::string& text) {
    std::optional<Image> best;
    for (const QRecLevel level : {QR_ECLEVEL_L, QR_ECLEVEL_M, QR_ECLEVEL_Q, QR_ECLEVEL_H}) {
        const std::unique_ptr<QRcode, void (*)(QRcode*)> code{
            QRcode_encodeString(text.c_str(), 0, level, QR_MODE_8, 1), QRcode_free};
        if (!code || (best && code->width > best->width)) {
            break;
        }
        Image& image = best.emplace(Size{code->width, code->width});
        std::transform(code->data, code->data + image.pixels.size(), image.pixels.begin(),
                       [](unsigned char flags) { return (flags & 1) != 0 ? black : white; });
    }
    return best;
}

constexpr QrPlugin qr_plugin{encode_qr};

}  // namespace

extern "C" const plugin::Export lcdfb_plugin = plugin::export_of(qr_plugin);

}  // namespace lcdfb::draw
