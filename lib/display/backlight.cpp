#include "display/backlight.hpp"

namespace lcdfb::display {
namespace {

io::Wiring through_the_kernel(io::Wiring wiring) {
    wiring.access = io::GpioAccess::gpiod;
    return wiring;
}

}  // namespace

Backlight::Backlight(const config::DisplayConfig& config, io::Hardware& hardware, int percent)
    : line_{hardware, through_the_kernel(config.wiring), {{.name = "backlight", .idle_high = percent > 0}}} {
    if (config.dimmer) {
        dimmer_ = hardware.open_dimmer(config.dimmer->settings);
        inverted_ = config.dimmer->inverted;
    }
    set(percent);
}

void Backlight::set(int percent) {
    if (percent == percent_) {
        return;
    }
    if (dimmer_) {
        dimmer_->set_percent(inverted_ ? 100 - percent : percent);
    }
    const io::Levels line = line_.mask("backlight");
    line_.set(line, percent > 0 ? line : 0);
    percent_ = percent;
}

}  // namespace lcdfb::display
