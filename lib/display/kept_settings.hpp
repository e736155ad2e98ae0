#pragma once

#include <future>
#include <map>
#include <string>

#include "config/config.hpp"
#include "display/deadline.hpp"
#include "display/setting_table.hpp"

namespace lcdfb::display {

/// The settings that users changed on one display, in STATE_DIR/NAME.json. The file is replaced atomically
/// and seldom, for an SD card's sake. A card can take seconds for that, so another thread writes it.
/// Trouble with it is a warning.
class KeptSettings {
public:
    KeptSettings(const config::DisplayConfig& config, const std::string& state_dir, io::Clock& clock);

    /// The configuration's settings with the kept ones over them.
    chip::Settings load();
    void keep(const Setting& setting, int value);

    /// Starts to write the file if that is due, and says when to call again.
    io::Time save_if_due();
    /// Writes what is waiting, and returns when it is on the disk.
    void save_now();
    /// Waits for a write that has been started.
    void finish_write();

private:
    void read(const std::string& text);
    void schedule_write();
    void start_write();
    std::string serialised() const;

    const config::DisplayConfig& config_;
    std::string path_;
    io::Clock& clock_;
    std::map<const Setting*, int> values_;
    /// What the file holds or is being given, to spare it a write that changes nothing.
    std::string stored_;
    /// The errno value of the write that is under way; 0 for success.
    std::future<int> write_;
    bool newer_format_ = false;
    bool warned_ = false;
    io::Time write_at_ = never;
    /// Each write pushes this on by a period; it may run only a few periods ahead of the clock.
    io::Time write_budget_spent_until_{};
};

}  // namespace lcdfb::display
