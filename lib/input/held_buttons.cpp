#include "input/held_buttons.hpp"

#include <algorithm>
#include <utility>

namespace lcdfb::input {
namespace {

constexpr std::chrono::milliseconds first_repeat{500};
constexpr std::chrono::milliseconds repeat_period{100};

}  // namespace

void HeldButtons::set(const std::string& button, bool down, io::Time now) {
    if (down ? repeat_at_.emplace(button, now + first_repeat).second : repeat_at_.erase(button) > 0) {
        emit_({button, down ? Action::press : Action::release});
    }
}

void HeldButtons::tap(const std::string& button) {
    emit_({button, Action::press});
    emit_({button, Action::release});
}

void HeldButtons::release_all() {
    for (const auto& held : std::exchange(repeat_at_, {})) {
        emit_({held.first, Action::release});
    }
}

io::Time HeldButtons::repeat_if_due(io::Time now) {
    io::Time next = io::Time::max();
    for (auto& [button, at] : repeat_at_) {
        if (now >= at) {
            // Repeats that were missed are not made up for.
            at = (now - at < repeat_period ? at : now) + repeat_period;
            emit_({button, Action::repeat});
        }
        next = std::min(next, at);
    }
    return next;
}

}  // namespace lcdfb::input
