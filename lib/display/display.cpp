#include "display/display.hpp"

#include <algorithm>

namespace lcdfb::display {

using chip::Power;

Display::Display(const config::DisplayConfig& config, const Surroundings& surroundings)
    : config_{config},
      clock_{surroundings.clock},
      backend_{config, surroundings.kernel},
      panel_{config, backend_.hardware(), surroundings.clock, surroundings.turn},
      kept_{config, surroundings.state_dir, surroundings.clock},
      wanted_{kept_.load()} {
    note_activity();
    apply_settings();
}

io::Time Display::attend() {
    if (blank_at_ != never && clock_.now() >= blank_at_) {
        blank_at_ = never;
        blanked_ = wanted_.power == Power::on;
        apply_settings();
    }
    return std::min({panel_.attend(), kept_.attend(), blank_at_});
}

void Display::show(const chip::Frame& frame) {
    if (panel_.show(frame)) {
        note_activity();
        apply_settings();
    }
}

void Display::change(const Changes& changes) {
    require_online();
    const chip::Settings before = wanted_;
    for (const auto& [setting, value] : changes) {
        setting->set(wanted_, value);
        if (setting == find_setting("power")) {
            note_activity();
        }
    }
    apply_settings();
    if (!panel_.online()) {
        wanted_ = before;
        apply_settings();
        require_online();
    }
    for (const auto& [setting, value] : changes) {
        kept_.keep(*setting, value);
    }
}

void Display::restart() {
    panel_.restart();
    require_online();
}

std::vector<std::string> Display::self_test() {
    auto faults = panel_.self_test();
    require_online();
    return faults;
}

Snapshot Display::snapshot() {
    require_online();
    return take_snapshot(config_, panel_, backend_.model());
}

void Display::require_online() const {
    if (!panel_.online()) {
        throw Offline{"display " + config_.name + " is offline: " + panel_.error()};
    }
}

void Display::shut_down(config::OnExit on_exit, const chip::Frame& message) {
    if (on_exit == config::OnExit::message) {
        panel_.show(message);
        wanted_.power = Power::on;
        wanted_.cursor = chip::Cursor::off;
        blanked_ = false;
    } else if (on_exit == config::OnExit::power_save) {
        wanted_.power = Power::save;
    }
    apply_settings();
    panel_.close();
    kept_.flush();
    backend_.review();
}

void Display::read_status(Status& status) {
    status.online = panel_.online();
    status.error = panel_.error();
    status.settings = wanted_;
    status.settings.power = panel_.settings().power;
    status.blanked = blanked_;
    status.totals = panel_.totals();
    status.violations = backend_.review();
}

void Display::apply_settings() {
    chip::Settings settings = wanted_;
    if (blanked_) {
        settings.power = Power::save;
    }
    if (settings.power == Power::save || settings.power == Power::standby) {
        settings.backlight = 0;
    }
    panel_.apply(settings);
}

void Display::note_activity() {
    blanked_ = false;
    blank_at_ = after(clock_.now(), config_.blank_after);
}

}  // namespace lcdfb::display
