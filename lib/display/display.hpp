#pragma once

#include <mutex>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "display/backend.hpp"
#include "display/kept_settings.hpp"
#include "display/panel.hpp"
#include "display/setting_table.hpp"
#include "display/snapshot.hpp"

namespace lcdfb::display {

/// The display's device is missing, busy or failing; the text is the cause.
class Offline : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What a display is given to work with. All of it outlives the display.
struct Surroundings {
    io::Hardware& kernel;
    /// Plans heals, retries and blanking; it runs in real time for a simulated display too.
    io::Clock& clock;
    /// Displays that share lines share this.
    std::mutex& turn;
    std::string state_dir;
};

struct Status {
    bool online = false;
    std::string error;
    chip::Settings settings;
    /// It is in power save only because no new picture has come.
    bool blanked = false;
    Panel::Totals totals;
    std::uint64_t violations = 0;
};

/// New values that have been checked against the display's limits.
using Changes = std::vector<std::pair<const Setting*, int>>;

/// One display at work: its picture, its settings and what is kept of them, and blanking when it is idle.
/// One thread uses it.
class Display {
public:
    /// Loads the kept settings. The chips are first touched by attend(), so a picture can be shown before.
    Display(const config::DisplayConfig& config, const Surroundings& surroundings);

    /// Does what is due, and says when to call again.
    io::Time attend();

    /// A new picture also ends blanking.
    void show(const chip::Frame& frame);
    /// A step of an animation, which doesn't count as activity.
    void animate(const chip::Frame& frame) { panel_.show(frame); }

    // These throw Offline.

    /// All or nothing.
    void change(const Changes& changes);
    void restart();
    std::vector<std::string> self_test();
    Snapshot snapshot();
    void require_online() const;

    /// Leaves the panel as `on_exit` says and lets go of it. `message` is the frame for OnExit::message.
    void shut_down(config::OnExit on_exit, const chip::Frame& message);

    /// Whether the glass shows anything now.
    bool lit() const { return panel_.online() && panel_.settings().power == chip::Power::on; }
    /// Fills in `status` without allocating, once its text has room.
    void read_status(Status& status);
    Backend& backend() { return backend_; }

private:
    void apply_settings();
    void note_activity();

    const config::DisplayConfig& config_;
    io::Clock& clock_;
    Backend backend_;
    Panel panel_;
    KeptSettings kept_;
    /// What users asked for; blanking and power save are laid over it.
    chip::Settings wanted_;
    bool blanked_ = false;
    io::Time blank_at_ = never;
};

}  // namespace lcdfb::display
