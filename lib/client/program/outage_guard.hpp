#pragma once

#include <chrono>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "client/retry.hpp"

namespace lcdfb::client {

/// The text of an Error that is temporary, and nothing for any other exception. `if_no_daemon` replaces the
/// advice to start a daemon, unless it is null.
std::optional<std::string> describe_temporary(const std::exception& failure,
                                              const char* if_no_daemon = nullptr);

/// Which failures a program outlasts, and what it says of them.
struct OutagePolicy {
    enum class Warn { never, once, on_each_change };

    /// Gives the failure's text, which is not logged if it is empty. With nothing, the exception gets out.
    std::function<std::optional<std::string>(const std::exception&)> describe;
    Warn warn = Warn::once;
    /// Logged at the first success after a failure, unless it is empty.
    std::string recovery_notice;
};

/// Keeps a program running while the daemon restarts or a display is offline, without flooding the log.
/// Give the connection a `restart_wait` of 0, so that the program does not stall meanwhile.
class OutageGuard {
public:
    explicit OutageGuard(OutagePolicy policy) : policy_{std::move(policy)} {}

    /// Returns false after a failure that the policy accepts. The caller's loop tries again later.
    bool attempt(const std::function<void()>& work);
    /// For work that must not be lost: repeats it for up to `limit`, and then lets the Error out.
    void attempt_for(std::chrono::milliseconds limit, const std::function<void()>& work,
                     io::Clock& clock = sleeping_clock());

    /// The text of the last failure; nothing after a success.
    const std::optional<std::string>& failure() const { return failure_; }

private:
    bool accept(const std::exception& failure);
    void record_success();

    OutagePolicy policy_;
    std::optional<std::string> failure_;
};

}  // namespace lcdfb::client
