#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "display/backend.hpp"
#include "display/backlight.hpp"
#include "display/picture_shift.hpp"
#include "display/settings_in_force.hpp"
#include "display/snapshot.hpp"
#include "display/status.hpp"

namespace lcdfb::display {

/// The display's device is missing, busy or failing; the text is the cause.
class Offline : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What displays that share lines have in common.
struct SharedWires {
    /// Held around each use of the wires.
    std::mutex mutex;
    chip::SharedResets resets;
};

/// Where a cursor is on the glass.
struct CursorPlace {
    int row = 0;
    int column = 0;
    bool hidden = false;
};

/// One display's hardware at work. It keeps the chips at the newest frame and settings, whatever happens to
/// them: it heals them, goes offline when a device fails, and tries again. One thread uses it.
class Display {
public:
    /// All of it outlives the display.
    struct Dependencies {
        io::Hardware& kernel;
        /// Times heals, retries and blanking; it runs in real time for a simulated display too.
        io::Clock& clock;
        SharedWires& wires;
        std::string state_dir;
        /// For a cursor that counts from a layer's corner. Without it, the cursor is where it was set.
        std::function<CursorPlace(const std::string& layer, int row, int column)> place_cursor{};
    };

    /// The chips are first touched by run_timers(), so that they can start with a frame shown before.
    Display(const config::DisplayConfig& config, const Dependencies& dependencies);
    ~Display();

    /// Claims the wires early, so that the driver hears of a reset that another display makes.
    void open_driver();
    /// Starts, heals, blanks or saves the settings where that is due, and says when to call again.
    io::Time run_timers();

    /// A frame that differs from the last one also ends blanking.
    void show(const chip::Frame& frame);
    /// A step of an animation, which doesn't count as activity. Returns whether the frame is a new one.
    bool animate(const chip::Frame& frame);

    /// Ends blanking and idleness, and starts their timers again.
    void wake();
    /// Ends those for which `ends` holds, and starts `fresh` ones. An offline display gets them when it is
    /// back.
    void change_borrows(const std::function<bool(const Borrow&)>& ends,
                        const std::vector<Borrow>& fresh = {});
    /// Those of Traits::buttons that are down; none while it is offline.
    unsigned read_buttons();
    const SettingsInForce::Sources& setting_sources() const { return settings_.sources(); }

    // These throw Offline.

    /// The user's choice, all or nothing. `layer` is the one that it was made through, if any.
    void change(const Changes& changes, const std::string& layer = {});
    /// A full reset; while offline, an attempt to start at once.
    void restart();
    std::vector<std::string> self_test();
    Snapshot snapshot();
    void require_online() const;

    /// Leaves the glass as `on_exit` says and releases the wires. `message` is the frame for OnExit::message.
    void shut_down(config::OnExit on_exit, const chip::Frame& message);

    bool online() const { return is_started_ && !glass_still_lit_; }
    /// Whether the glass shows anything now.
    bool lit() const { return online() && applied_.power == chip::Power::on; }
    /// Fills in `status` without allocating, once its text has room.
    void read_status(Status& status);

private:
    std::unique_lock<std::mutex> lock_wires();
    /// Runs `action` under the mutex, and goes offline if a device fails.
    template <typename Action>
    void use_wires(Action action);
    void try_to_start();
    void open_driver_if_closed();
    void heal_some();
    io::Time shift_if_due();
    void send_frame();
    void apply_settings();
    void set_backlight();
    chip::Settings with_cursor_placed(chip::Settings settings, bool hide_if_covered) const;
    void close_driver();
    void go_offline(const std::string& cause);
    void warn_about_dimmers();
    void warn_if_slow(io::Duration frame_time);
    Totals totals() const;

    const config::DisplayConfig& config_;
    io::Clock& clock_;
    std::mutex& wires_mutex_;
    Backend backend_;
    chip::Environment environment_;
    SettingsInForce settings_;
    std::function<CursorPlace(const std::string&, int, int)> place_cursor_;

    /// What the chips have, or get when they are back.
    chip::Frame frame_;
    PictureShift shift_;
    chip::Settings applied_;
    std::unique_ptr<chip::Driver> driver_;
    Backlight backlight_;

    /// Why it is offline.
    std::string error_;
    /// It is offline, but its driver is kept, to go on scanning.
    bool glass_still_lit_ = false;
    bool is_started_ = false;
    bool has_been_online_ = false;
    bool checked_dimmers_ = false;
    bool warned_of_slow_bus_ = false;
    /// Without the counters of the driver that is open now.
    Totals totals_;
    io::Time retry_at_{};
    /// While a heal is under way, this stays at its start.
    io::Time heal_at_ = never;
    int healed_slices_ = 0;
    io::Time retry_backlight_at_ = never;
    io::Time check_health_at_ = never;
    io::Time shift_at_ = never;
};

/// A frame of the right kind and size for a display, with nothing on it.
chip::Frame blank_frame(const chip::Traits& traits);

}  // namespace lcdfb::display
