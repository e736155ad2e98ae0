#pragma once

#include <string>
#include <utility>
#include <vector>

#include "display/kept_settings.hpp"

namespace lcdfb::display {

/// New values that have been checked against the display's limits.
using Changes = std::vector<std::pair<const Setting*, int>>;

/// Works out a display's settings from their sources: the configuration, the user's choice, and blanking.
class SettingsInForce {
public:
    /// Loads the kept settings.
    SettingsInForce(const config::DisplayConfig& config, const std::string& state_dir, io::Clock& clock);

    /// The configuration's settings, with the user's choices over them.
    const chip::Settings& chosen() const { return chosen_; }
    /// The same, with blanking applied, and the backlight off in power save.
    chip::Settings for_driver() const;
    /// The display is in power save only because no new picture has come.
    bool blanked() const { return blanked_; }

    /// Nothing is written to disk before keep(). Choosing `power` also counts as activity.
    void choose(const Changes& changes);
    void undo_choice(const chip::Settings& chosen_before) { chosen_ = chosen_before; }
    void keep(const Changes& changes);

    /// Ends blanking, and starts its timer again.
    void note_activity();
    /// Each says when to call it again.
    io::Time blank_if_due();
    io::Time save_if_due() { return kept_.save_if_due(); }
    void save_now() { kept_.save_now(); }

private:
    const config::DisplayConfig& config_;
    io::Clock& clock_;
    KeptSettings kept_;
    chip::Settings chosen_;
    bool blanked_ = false;
    io::Time blank_at_ = never;
};

}  // namespace lcdfb::display
