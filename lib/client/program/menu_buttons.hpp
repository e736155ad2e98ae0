#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "client/connection.hpp"

namespace lcdfb::client {

enum class MenuButton { up, down, left, right, enter, back };

/// In any letter case.
std::optional<MenuButton> find_menu_button(std::string_view name);

/// Those to listen for: each in lower case, with a capital, and in upper case.
std::vector<std::string> menu_button_names();

/// Turns buttons' events into the steps of a menu. The arrows repeat. Holding `enter` for a second counts as
/// `back`, so `enter` itself counts when it is released.
class MenuButtons {
public:
    /// Any kind of event may be given.
    std::optional<MenuButton> take(const Event& event, Deadline now);
    /// When to call take_hold(); Deadline::max() unless `enter` is held.
    Deadline due() const { return back_at_; }
    std::optional<MenuButton> take_hold(Deadline now);

private:
    Deadline back_at_ = Deadline::max();
};

}  // namespace lcdfb::client
