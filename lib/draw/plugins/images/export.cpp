#include <cerrno>

#include "draw/plugins/images.hpp"
#include "draw/plugins/images/codecs.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {

namespace {

[[noreturn, maybe_unused]] void throw_not_built(const char* format, const char* option) {
    throw ImageError{std::string{"this "} + program_invocation_short_name + " was built without " + format +
                     "; convert it to PNG, or build with -D" + option + "=enabled"};
}

}  // namespace

#ifndef LCDFB_JPEG_AND_GIF
DecodedImage read_jpeg(ByteSpan, const ReadOptions&) {
    throw_not_built("JPEG", "images");
}

Animation read_gif(ByteSpan, const ReadOptions&) {
    throw_not_built("GIF", "images");
}
#endif

#ifndef LCDFB_WEBP
Animation read_webp(ByteSpan, const ReadOptions&) {
    throw_not_built("WebP", "webp");
}
#endif

constexpr ImagePlugin image_plugin{read_png, read_jpeg, read_apng, read_gif, read_webp, write_png};

extern "C" const plugin::Export lcdfb_plugin = plugin::export_of(image_plugin);

}  // namespace lcdfb::draw
