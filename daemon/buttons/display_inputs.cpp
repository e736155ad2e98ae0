#include "buttons/display_inputs.hpp"

#include "display/report.hpp"

namespace lcdfb::daemon {

DisplayInputs::DisplayInputs(const config::DisplayConfig& config, io::Hardware& kernel, input::EmitEvent emit)
    : config_{config}, kernel_{kernel}, emit_{std::move(emit)} {}

void DisplayInputs::configure(input::InputSpec spec) {
    if (config_.simulated) {
        spec.switches.clear();
        spec.encoder.reset();
    }
    if (std::exchange(spec_, spec) == spec) {
        return;
    }
    if (!config_.traits.buttons.empty() && !config_.simulated) {
        polled_.emplace(config_.traits.buttons, spec.debounce, emit_);
    }
    thread_.reset();
    if (spec.switches.empty() && !spec.encoder && spec.devices.empty()) {
        return;
    }
    const auto report = [this](io::Priority priority, const std::string& message) {
        display::report(config_, priority, message);
    };
    try {
        thread_ = std::make_unique<InputThread>(spec, input::Source::Dependencies{kernel_, emit_, report});
    } catch (const std::runtime_error& error) {
        spec_.reset();
        report(io::Priority::warning,
               std::string{"the buttons don't work until the next reload: "} + error.what());
    }
}

void DisplayInputs::close() {
    thread_.reset();
    polled_.reset();
}

io::Time DisplayInputs::poll(display::Display& display) {
    if (!polled_) {
        return display::never;
    }
    if (!display.online() || kernel_.clock().now() >= polled_->due()) {
        const unsigned pressed = display.read_buttons();
        polled_->take_reading(pressed, kernel_.clock().now());
    }
    return display.online() ? polled_->due() : display::never;
}

}  // namespace lcdfb::daemon
