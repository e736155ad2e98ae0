#include "display/backlight.hpp"

#include "display/report.hpp"

namespace lcdfb::display {

void Backlight::set(int percent) {
    if (percent == percent_) {
        return;
    }
    std::string error;
    for (const auto part : {&Backlight::set_dimmer, &Backlight::set_line}) {
        try {
            (this->*part)(percent);
        } catch (const io::DeviceError& failure) {
            error = failure.what();
        }
    }
    percent_ = error.empty() ? std::optional{percent} : std::nullopt;
    if (std::exchange(error_, error) != error) {
        report(config_, error.empty() ? io::Priority::notice : io::Priority::warning,
               error.empty() ? "the backlight works again" : "the backlight does not work: " + error);
    }
}

void Backlight::close() {
    line_.reset();
    dimmer_.reset();
    percent_.reset();
}

// A device that fails is dropped, and so opened anew the next time.
void Backlight::set_dimmer(int percent) {
    if (config_.dimmer) {
        auto dimmer = dimmer_ ? std::move(dimmer_) : hardware_.open_dimmer(config_.dimmer->settings);
        dimmer->set_percent(config_.dimmer->inverted ? 100 - percent : percent);
        dimmer_ = std::move(dimmer);
    }
}

void Backlight::set_line(int percent) {
    auto line = std::move(line_);
    if (!line) {
        io::Wiring wiring = config_.wiring;
        wiring.access = io::GpioAccess::gpiod;
        line = std::make_unique<io::Pins>(
            hardware_, wiring, std::vector<io::Pins::Role>{{.name = "backlight", .idle_high = percent > 0}});
    }
    const io::Levels mask = line->mask("backlight");
    line->set(mask, percent > 0 ? mask : 0);
    line_ = std::move(line);
}

}  // namespace lcdfb::display
