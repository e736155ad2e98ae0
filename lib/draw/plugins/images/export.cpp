#include <cerrno>

#include "draw/plugins/images.hpp"
#include "draw/plugins/images/codecs.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {

#ifndef LCDFB_JPEG_AND_GIF
namespace {

[[noreturn]] void throw_not_built(const char* format) {
    throw ImageError{std::string{"this "} + program_invocation_short_name + " was built without " + format +
                     "; convert it to PNG, or build with -Dimages=enabled"};
}

}  // namespace

DecodedImage read_jpeg(ByteSpan, const ReadOptions&) {
    throw_not_built("JPEG");
}

Animation read_gif(ByteSpan, const ReadOptions&) {
    throw_not_built("GIF");
}
#endif

constexpr ImagePlugin image_plugin{read_png, read_jpeg, read_gif, write_png};

extern "C" const plugin::Export lcdfb_plugin = plugin::export_of(image_plugin);

}  // namespace lcdfb::draw
