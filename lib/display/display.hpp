#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "display/backend.hpp"
#include "display/backlight.hpp"
#include "display/settings_in_force.hpp"
#include "display/snapshot.hpp"
#include "display/status.hpp"

namespace lcdfb::display {

/// The display's device is missing, busy or failing; the text is the cause.
class Offline : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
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
        /// Held around each use of the wires. Displays that share lines share it.
        std::mutex& wires_mutex;
        std::string state_dir;
    };

    /// The chips are first touched by run_timers(), so that they can start with a frame shown before.
    Display(const config::DisplayConfig& config, const Dependencies& dependencies);
    ~Display();

    /// Starts, heals, blanks or saves the settings where that is due, and says when to call again.
    io::Time run_timers();

    /// A frame that differs from the last one also ends blanking.
    void show(const chip::Frame& frame);
    /// A step of an animation, which doesn't count as activity. Returns whether the frame is a new one.
    bool animate(const chip::Frame& frame);

    // These throw Offline.

    /// All or nothing.
    void change(const Changes& changes);
    /// A full reset; while offline, an attempt to start at once.
    void restart();
    std::vector<std::string> self_test();
    Snapshot snapshot();
    void require_online() const;

    /// Leaves the glass as `on_exit` says and releases the wires. `message` is the frame for OnExit::message.
    void shut_down(config::OnExit on_exit, const chip::Frame& message);

    /// Whether the glass shows anything now.
    bool lit() const { return online() && applied_.power == chip::Power::on; }
    /// Fills in `status` without allocating, once its text has room.
    void read_status(Status& status);

private:
    bool online() const { return driver_ != nullptr && !glass_still_lit_; }
    std::unique_lock<std::mutex> lock_wires();
    /// Runs `action` under the mutex, and goes offline if a device fails.
    template <typename Action>
    void use_wires(Action action);
    void try_to_start();
    void apply_settings();
    void close_driver();
    void go_offline(const std::string& cause);
    void warn_about_dimmers();
    /// Runs a frame or a heal, and warns once where that takes so long that users will wonder.
    template <typename Action>
    void time_transfer(Action action);
    Totals totals() const;

    const config::DisplayConfig& config_;
    io::Clock& clock_;
    std::mutex& wires_mutex_;
    Backend backend_;
    chip::Environment environment_;
    SettingsInForce settings_;

    /// What the chips have, or get when they are back.
    chip::Frame frame_;
    chip::Settings applied_;
    std::unique_ptr<chip::Driver> driver_;
    std::optional<Backlight> backlight_;

    /// Why it is offline.
    std::string error_;
    /// It is offline, but its driver is kept, to go on scanning.
    bool glass_still_lit_ = false;
    bool checked_dimmers_ = false;
    bool warned_of_slow_bus_ = false;
    /// Without the counters of the driver that is open now.
    Totals totals_;
    io::Time retry_at_{};
    io::Time heal_at_ = never;
    io::Time check_health_at_ = never;
};

/// A frame of the right kind and size for a display, with nothing on it.
chip::Frame blank_frame(const chip::Traits& traits);

}  // namespace lcdfb::display
