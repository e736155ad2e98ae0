#pragma once

#include <functional>
#include <string>
#include <variant>

#include "display_set.hpp"
#include "rpc/request.hpp"

namespace lcdfb::daemon {

/// A result as JSON, or an error.
using Outcome = std::variant<std::string, RpcError>;

/// Whoever made a request. Its functions are called on the socket thread, and may be destroyed on any.
struct Caller {
    /// Called exactly once, perhaps before dispatch() returns.
    std::function<void(const Outcome&)> answer;
    /// Asks for a display's notifications from now on.
    std::function<void(const DisplayThread&)> subscribe;
    /// Sends a notification, however much is waiting to be sent. Any thread may call this and the next.
    std::function<void(const std::string&)> notify;
    /// Whether little is waiting to be sent.
    std::function<bool()> has_room;
    /// Its name as a holder of layers and borrows and as a listener, all of which end when it closes. Only
    /// dispatch() itself calls this.
    std::function<display::OwnerId()> owner;
    JobClass job_class = JobClass::interactive;
};

/// Carries a request out without ever waiting for a display: what needs its thread is handed to it.
void dispatch(DisplaySet& displays, const Request& request, const Caller& caller);

}  // namespace lcdfb::daemon
