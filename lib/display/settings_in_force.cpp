#include "display/settings_in_force.hpp"

#include <algorithm>

namespace lcdfb::display {
namespace {

bool is_power(const Setting* setting) {
    return std::string_view{setting->name} == "power";
}

}  // namespace

SettingsInForce::SettingsInForce(const config::DisplayConfig& config, const std::string& state_dir,
                                 io::Clock& clock)
    : config_{config}, clock_{clock}, kept_{config, state_dir, clock}, sources_{.chosen = kept_.load()} {
    wake();
}

chip::Settings SettingsInForce::in_force() const {
    chip::Settings settings = sources_.chosen;
    for (const Borrow& borrow : sources_.borrows) {
        borrow.setting->set(settings, borrow.value);
    }
    if (blanked() || (idle() && config_.idle_action == config::IdleAction::off)) {
        settings.power = chip::Power::save;
    }
    return settings;
}

chip::Settings SettingsInForce::for_driver() const {
    chip::Settings settings = in_force();
    if (settings.power == chip::Power::save || settings.power == chip::Power::standby) {
        settings.backlight = 0;
    } else if (idle()) {
        settings.backlight = std::min(settings.backlight, config_.idle_percent);
        if (const auto& range = config_.traits.contrast; range && config_.traits.emissive) {
            settings.contrast = std::min(settings.contrast, range->max * config_.idle_percent / 100);
        }
    }
    return settings;
}

const std::string& SettingsInForce::cursor_layer() const {
    const auto newest = std::find_if(sources_.borrows.rbegin(), sources_.borrows.rend(),
                                     [](const Borrow& borrow) { return borrow.setting->is_of_the_cursor(); });
    return newest != sources_.borrows.rend() ? newest->layer : sources_.chosen_cursor_layer;
}

bool SettingsInForce::may_rest() const {
    return sources_.chosen.power == chip::Power::on &&
           std::ranges::none_of(sources_.borrows, is_power, &Borrow::setting);
}

void SettingsInForce::choose(const Changes& changes, const std::string& layer) {
    for (const auto& change : changes) {
        const Setting* setting = change.first;
        setting->set(sources_.chosen, change.second);
        end_borrows([&](const Borrow& borrow) { return borrow.setting == setting; });
        if (setting->is_of_the_cursor()) {
            sources_.chosen_cursor_layer = layer;
        } else if (is_power(setting)) {
            wake();
        }
    }
}

void SettingsInForce::keep(const Changes& changes, const std::string& layer) {
    for (const auto& [setting, value] : changes) {
        // At the next start, a layer's cursor would show on the display itself.
        if (layer.empty() || !setting->is_of_the_cursor()) {
            kept_.keep(*setting, value);
        }
    }
}

void SettingsInForce::borrow(Borrow borrow) {
    end_borrows(
        [&](const Borrow& old) { return old.owner == borrow.owner && old.setting == borrow.setting; });
    sources_.borrows.push_back(std::move(borrow));
}

void SettingsInForce::end_borrows(const std::function<bool(const Borrow&)>& ends) {
    std::erase_if(sources_.borrows, ends);
}

void SettingsInForce::note_new_picture() {
    blank_due_ = false;
    blank_at_ = after(clock_.now(), config_.blank_after);
}

void SettingsInForce::wake() {
    note_new_picture();
    idle_due_ = false;
    idle_at_ = after(clock_.now(), config_.idle_after);
}

io::Time SettingsInForce::rest_if_due() {
    for (const auto& [at, due] : {std::pair{&blank_at_, &blank_due_}, {&idle_at_, &idle_due_}}) {
        if (*at != never && clock_.now() >= *at) {
            *at = never;
            *due = true;
        }
    }
    return std::min(blank_at_, idle_at_);
}

}  // namespace lcdfb::display
