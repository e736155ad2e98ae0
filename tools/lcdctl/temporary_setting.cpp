#include "temporary_setting.hpp"

#include "client/framebuffer.hpp"
#include "display_images.hpp"
#include "io/log.hpp"

namespace lcdfb::lcdctl {

TemporarySetting::TemporarySetting(client::Display& display)
    : display_{display}, shape_{display.info()}, settings_{display.get()} {
    // First, since a glass that is off shows no text to remember.
    display.set({.power = "on"});
    if (shape_.graphic()) {
        frame_.assign(shape_.frame_size(), pixel::blank_byte(layout_of(shape_).format));
        client::read_framebuffer(shape_.path, frame_);
    } else {
        for (const std::string& line : display.snapshot().lines) {
            text_ += line + '\n';
        }
    }
}

TemporarySetting::~TemporarySetting() {
    try {
        shape_.graphic() ? display_.show(shape_, frame_) : display_.text(text_);
        display_.set({.power = settings_.power, .contrast = settings_.contrast});
    } catch (const std::exception& error) {
        io::log(io::Priority::warning, std::string{"can't put the display back as it was: "} + error.what());
    }
}

}  // namespace lcdfb::lcdctl
