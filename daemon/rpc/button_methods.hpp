#pragma once

#include "rpc/methods.hpp"

// `listen` and `press` run on the socket thread, once the display and the layer are known to exist.
namespace lcdfb::daemon {

void run_listen(DisplaySet& displays, const std::string& display, const Request& request,
                const Caller& caller, display::OwnerId owner);
void run_press(DisplaySet& displays, const std::string& display, const Request& request,
               const Caller& caller);

}  // namespace lcdfb::daemon
