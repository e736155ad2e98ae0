#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "display/settings_in_force.hpp"
#include "input/button_event.hpp"

namespace lcdfb::daemon {

/// What decides where a press goes.
struct Focus {
    /// The topmost first, without the bottom one.
    std::vector<std::string> visible_layers;
    /// The glass is dark only because the display is blanked or idle.
    bool dark = false;
};

/// A connection that listens for buttons on one layer.
struct ButtonListener {
    display::OwnerId owner = 0;
    /// Empty for the display itself.
    std::string layer;
    /// Nothing is all of them.
    std::optional<std::vector<std::string>> buttons;
    /// Whether it has room for more than the releases that it is owed.
    std::function<bool()> has_room;
    /// It is called on any thread, and must not call the router.
    input::EmitEvent send;
};

/// Passes one display's button events to their listeners. Any thread may call it.
class ButtonRouter {
public:
    /// For each connection.
    static constexpr std::size_t max_listened_layers = 64;

    void set_names(std::map<std::string, std::string> names);
    /// Replaces the connection's listener on that layer. Returns false where it listens on too many.
    bool listen(ButtonListener listener);
    void forget(display::OwnerId owner);
    /// Returns whether anybody got the event.
    bool route(input::ButtonEvent event, const Focus& focus);

private:
    using Listeners = std::vector<std::shared_ptr<ButtonListener>>;
    struct Press {
        std::string button;
        Listeners recipients;
    };

    const std::string& renamed(const std::string& button) const;
    Listeners in_focus(const std::string& button, const Focus& focus) const;

    std::mutex mutex_;
    std::map<std::string, std::string> names_;
    Listeners listeners_;
    /// Those without a release yet, the oldest first.
    std::vector<Press> presses_;
};

}  // namespace lcdfb::daemon
