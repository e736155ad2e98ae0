#include "rpc/button_methods.hpp"

#include <fmt/core.h>

#include "rpc/results.hpp"

namespace lcdfb::daemon {

void run_listen(DisplaySet& displays, const std::string& display, const Request& request,
                const Caller& caller, display::OwnerId owner) {
    const std::string address = request.layer.empty() ? display : display + '.' + request.layer;
    const auto send = [address, notify = caller.notify](const input::ButtonEvent& event) {
        notify(button_notification(address, event));
    };
    // Its connection may have been closed while the layer was looked up.
    if (displays.shared().owners.contains(owner) &&
        !displays.router(display)->listen({.owner = owner,
                                           .layer = request.layer,
                                           .buttons = request.buttons,
                                           .has_room = caller.has_room,
                                           .send = send})) {
        caller.answer(
            RpcError{ErrorCode::invalid_params,
                     fmt::format("a connection listens on at most {} layers of a display; open another",
                                 ButtonRouter::max_listened_layers)});
        return;
    }
    caller.answer(subscribe_result(address));
}

void run_press(DisplaySet& displays, const std::string& display, const Request& request,
               const Caller& caller) {
    DisplayThread* thread = displays.find(display);
    if (thread == nullptr) {
        caller.answer(RpcError{ErrorCode::no_such_display, "a reload has just removed display " + display});
        return;
    }
    const bool delivered = thread->route({request.button, request.action.value_or(input::Action::press)});
    if (!request.action) {
        thread->route({request.button, input::Action::release});
    }
    const auto answer = [caller, delivered] { caller.answer(press_result(delivered)); };
    if (thread->is_waking()) {
        thread->ping([&displays, answer] { displays.post_to_socket_thread(answer); });
    } else {
        answer();
    }
}

}  // namespace lcdfb::daemon
