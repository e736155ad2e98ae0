#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace lcdfb::input {

enum class Action { press, release, repeat };

/// In the order of Action.
inline constexpr std::string_view action_names[] = {"press", "release", "repeat"};

struct ButtonEvent {
    std::string button;
    Action action = Action::press;

    bool operator==(const ButtonEvent&) const = default;
};

using EmitEvent = std::function<void(const ButtonEvent&)>;

}  // namespace lcdfb::input
