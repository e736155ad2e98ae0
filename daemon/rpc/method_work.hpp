#pragma once

#include <fmt/core.h>

#include <functional>
#include <string>

#include "rpc/request.hpp"

// What the methods do on a display's thread. Each function here runs on the socket thread, where it refuses
// what it can with RpcError. The configuration outlives the work.
namespace lcdfb::daemon {

/// `layer` is the one that the request addresses. Returns the result as JSON, and may throw.
using MethodWork = std::function<std::string(Layer& layer, LayerStack&, display::Display&)>;

MethodWork present_work();
MethodWork text_work(const config::DisplayConfig& config, const Request& request);
MethodWork glyph_work(const config::DisplayConfig& config, const Request& request);
MethodWork reinit_work();
MethodWork layer_work(const Request& request, const ShmDirectory& directory, display::OwnerId caller);
MethodWork layers_work(const ShmDirectory& directory);
MethodWork remove_layer_work(const Request& request);

MethodWork get_work(const config::DisplayConfig& config);
MethodWork set_work(const config::DisplayConfig& config, const Request& request, display::OwnerId caller);
MethodWork adjust_work(const config::DisplayConfig& config, const Request& request);
MethodWork wake_work(const config::DisplayConfig& config);

inline display::Status current_status(display::Display& display) {
    display::Status status;
    display.read_status(status);
    return status;
}

[[noreturn]] inline void throw_unsupported(const config::DisplayConfig& config, std::string_view what) {
    throw RpcError{ErrorCode::not_on_this_chip, fmt::format("the {} {}", config.chip, what)};
}

/// `reason` says why there is no more than `max`.
inline void require_up_to(const char* name, int value, int max, std::string_view reason = {}) {
    if (value < 0 || value > max) {
        throw RpcError{ErrorCode::invalid_params,
                       fmt::format("{} can't be {}; give 0 to {}{}{}", name, value, max,
                                   value > max && !reason.empty() ? ": " : "", value > max ? reason : "")};
    }
}

}  // namespace lcdfb::daemon
