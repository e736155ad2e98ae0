#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "config/config.hpp"
#include "display/backlight.hpp"
#include "display/deadline.hpp"

namespace lcdfb::display {

/// Keeps a display's chips at the newest picture and settings, whatever happens to them: it heals them, goes
/// offline when a device fails, and tries again. No call throws for a device's failure.
class Panel {
public:
    struct Totals {
        std::uint64_t frames = 0;
        std::uint64_t errors = 0;
        std::uint64_t heals = 0;
        chip::Counters driver;
    };

    /// `clock` plans heals and retries. `turn` is held around each use of the wires.
    Panel(const config::DisplayConfig& config, io::Hardware& hardware, io::Clock& clock, std::mutex& turn);
    ~Panel();

    /// Does what is due, the first attempt to start included, and says when to call again.
    io::Time attend();

    /// Returns whether the picture is a new one.
    bool show(const chip::Frame& frame);
    void apply(const chip::Settings& settings);
    /// A full reset; while offline, an attempt to start at once.
    void restart();
    std::vector<std::string> self_test();
    /// Lets go of the wires for good, leaving the chips as they are.
    void close();

    bool online() const { return driver_ != nullptr; }
    /// Why it is offline.
    const std::string& error() const { return error_; }
    const chip::Frame& frame() const { return frame_; }
    const chip::Settings& settings() const { return settings_; }
    std::vector<pixel::Cell> cells() const;
    Totals totals() const;

private:
    template <typename Action>
    void use_wires(Action action);
    void open();
    void release();
    void go_offline(const std::string& cause);

    const config::DisplayConfig& config_;
    chip::Environment environment_;
    io::Clock& clock_;
    std::mutex& turn_;
    chip::Frame frame_;
    chip::Settings settings_;
    std::unique_ptr<chip::Driver> driver_;
    std::optional<Backlight> backlight_;
    std::string error_;
    /// The drivers' share is that of those that are gone.
    Totals totals_;
    io::Time retry_at_{};
    io::Time heal_at_ = never;
    io::Time supervise_at_ = never;
};

/// A frame of the right kind and size for a display, with nothing on it.
chip::Frame blank_frame(const chip::Traits& traits);

}  // namespace lcdfb::display
