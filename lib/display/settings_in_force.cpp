#include "display/settings_in_force.hpp"

namespace lcdfb::display {

SettingsInForce::SettingsInForce(const config::DisplayConfig& config, const std::string& state_dir,
                                 io::Clock& clock)
    : config_{config}, clock_{clock}, kept_{config, state_dir, clock}, chosen_{kept_.load()} {
    note_activity();
}

chip::Settings SettingsInForce::for_driver() const {
    chip::Settings settings = chosen_;
    if (blanked_) {
        settings.power = chip::Power::save;
    }
    if (settings.power == chip::Power::save || settings.power == chip::Power::standby) {
        settings.backlight = 0;
    }
    return settings;
}

void SettingsInForce::choose(const Changes& changes) {
    for (const auto& [setting, value] : changes) {
        setting->set(chosen_, value);
        if (setting == find_setting("power")) {
            note_activity();
        }
    }
}

void SettingsInForce::keep(const Changes& changes) {
    for (const auto& [setting, value] : changes) {
        kept_.keep(*setting, value);
    }
}

void SettingsInForce::note_activity() {
    blanked_ = false;
    blank_at_ = after(clock_.now(), config_.blank_after);
}

io::Time SettingsInForce::blank_if_due() {
    if (blank_at_ != never && clock_.now() >= blank_at_) {
        blank_at_ = never;
        blanked_ = chosen_.power == chip::Power::on;
    }
    return blank_at_;
}

}  // namespace lcdfb::display
