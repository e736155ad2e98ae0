#pragma once

#include <functional>
#include <optional>
#include <string>

#include "client/display.hpp"

namespace lcdfb::lcdctl {

/// The options that come before any command.
struct GlobalOptions {
    std::string socket;
    std::string display;
    bool json = false;
};

/// What a command works with. It connects only when asked, so that wrong usage is named without a daemon.
class Context {
public:
    explicit Context(GlobalOptions options)
        : options_{std::move(options)},
          connection_{{.socket = options_.socket, .start_patience = client::daemon_start_time}} {}

    const GlobalOptions& options() const { return options_; }
    bool json() const { return options_.json; }
    client::Connection& connection() { return connection_; }
    client::Display& display();

    /// What a command that draws prints: the frame's number with --json, and else nothing.
    void report_frame(long long frame) const;

private:
    GlobalOptions options_;
    client::Connection connection_;
    std::optional<client::Display> display_;
};

/// Carries a command that runs for long through a restart of the daemon, or a display that is offline.
class Persistence {
public:
    /// From now on, calls fail at once while the daemon is away, so that the command keeps its pace.
    explicit Persistence(client::Connection& connection);

    /// Returns false after a fault that may pass, and warns once for each outage.
    bool attempt(const std::function<void()>& work);
    /// For what must not be lost: tries for a few seconds, and then lets the fault out.
    void insist(const std::function<void()>& work);

private:
    bool warned_ = false;
};

}  // namespace lcdfb::lcdctl
