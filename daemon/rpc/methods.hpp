#pragma once

#include <functional>
#include <string>
#include <variant>

#include "fleet.hpp"
#include "rpc/request.hpp"

namespace lcdfb::daemon {

/// A result as JSON, or an error.
using Outcome = std::variant<std::string, RpcError>;

/// Whoever made a request. Its functions are called on the socket thread, and may be destroyed on any.
struct Caller {
    /// Called exactly once, perhaps before carry_out() returns.
    std::function<void(const Outcome&)> answer;
    /// Asks for a display's notifications from now on.
    std::function<void(const Screen&)> subscribe;
    Screen::Lane lane = Screen::Lane::usual;
};

/// Carries a request out without ever waiting for a display: what needs its thread is handed to it.
void carry_out(Fleet& fleet, const Request& request, const Caller& caller);

}  // namespace lcdfb::daemon
