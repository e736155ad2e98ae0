#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "display/kept_settings.hpp"

namespace lcdfb::display {

/// New values that have been checked against the display's limits.
using Changes = std::vector<std::pair<const Setting*, int>>;

/// A connection that holds borrows or layers.
using OwnerId = std::uint64_t;

/// A value that is in force for as long as its owner is there, and is never kept.
struct Borrow {
    OwnerId owner = 0;
    const Setting* setting = nullptr;
    int value = 0;
    /// The layer that it was set through; empty for the display itself.
    std::string layer;
};

/// Works out a display's settings from their sources. From the weakest up, they are the configuration, the
/// user's choice and the borrows. Blanking and idleness come on top.
class SettingsInForce {
public:
    /// All that a choice changes.
    struct Sources {
        chip::Settings chosen;
        std::string chosen_cursor_layer;
        /// The newest is last.
        std::vector<Borrow> borrows;
    };

    /// Loads the kept settings.
    SettingsInForce(const config::DisplayConfig& config, const std::string& state_dir, io::Clock& clock);

    const Sources& sources() const { return sources_; }
    /// What users are told. A backlight or contrast that is lowered only for now keeps its value.
    chip::Settings in_force() const;
    chip::Settings for_driver() const;
    /// The layer from whose corner the cursor counts.
    const std::string& cursor_layer() const;
    /// The display is in power save only because no new picture has come.
    bool blanked() const { return blank_due_ && may_rest(); }
    bool idle() const { return idle_due_ && may_rest(); }

    /// Ends the borrows of these settings too. Nothing is written to disk before keep(). Choosing `power`
    /// wakes.
    void choose(const Changes& changes, const std::string& layer = {});
    void undo_choice(Sources before) { sources_ = std::move(before); }
    void keep(const Changes& changes, const std::string& layer);

    void borrow(Borrow borrow);
    void end_borrows(const std::function<bool(const Borrow&)>& ends);

    /// Ends blanking, and starts its timer again.
    void note_new_picture();
    /// The same, for idleness too.
    void wake();
    /// Each says when to call it again.
    io::Time rest_if_due();
    io::Time save_if_due() { return kept_.save_if_due(); }
    void save_now() { kept_.save_now(); }

private:
    /// The user has the glass on, and nobody has borrowed its power.
    bool may_rest() const;

    const config::DisplayConfig& config_;
    io::Clock& clock_;
    KeptSettings kept_;
    Sources sources_;
    bool blank_due_ = false;
    bool idle_due_ = false;
    io::Time blank_at_ = never;
    io::Time idle_at_ = never;
};

}  // namespace lcdfb::display
