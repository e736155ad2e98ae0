#pragma once

#include <chrono>
#include <optional>

#include "client/display.hpp"
#include "client/program/common_options.hpp"
#include "client/program/outage_guard.hpp"

namespace lcdfb::lcdctl {

/// The options that every command takes.
struct GlobalOptions : client::CommonOptions {
    bool json = false;
};

/// What a command works with. It connects only when asked, so that wrong usage is named without a daemon.
class CommandContext {
public:
    /// The options outlive it, and are parsed before its first use.
    explicit CommandContext(const GlobalOptions& options) : options_{options} {}

    const GlobalOptions& options() const { return options_; }
    bool json() const { return options_.json; }
    client::Connection& connection();
    client::Display& display();
    /// The same display, but its info is asked for only if it is used. That saves a quick command a round
    /// trip.
    client::Display& lazy_display();
    /// The display itself, also where one of its layers was named.
    client::Display& whole_display();

    /// For a command that runs for long. From now on, calls fail at once while the daemon is away.
    client::OutageGuard guard_against_outages();

    /// What a command that draws prints: the frame's number with --json, and else nothing.
    void report_frame(long long frame);
    /// Says so once, if nothing can be seen of what was drawn last.
    void warn_if_covered();

private:
    const GlobalOptions& options_;
    std::optional<client::Connection> connection_;
    std::optional<client::Display> display_;
    std::optional<client::Display> whole_display_;
    bool warned_of_cover_ = false;
};

/// How long such a command tries to show its last frame.
inline constexpr std::chrono::seconds last_frame_wait{5};

}  // namespace lcdfb::lcdctl
