#include "buttons/button_router.hpp"

#include <strings.h>

#include <algorithm>

namespace lcdfb::daemon {
namespace {

// A client may press any number of buttons, and release none.
constexpr std::size_t max_held_buttons = 128;

bool wants(const ButtonListener& listener, const std::string& button) {
    return !listener.buttons || std::ranges::find(*listener.buttons, button) != listener.buttons->end();
}

}  // namespace

void ButtonRouter::set_names(std::map<std::string, std::string> names) {
    const std::lock_guard lock{mutex_};
    names_ = std::move(names);
}

bool ButtonRouter::listen(ButtonListener listener) {
    const std::lock_guard lock{mutex_};
    std::size_t others = 0;
    for (const auto& known : listeners_) {
        if (known->owner == listener.owner && known->layer == listener.layer) {
            *known = std::move(listener);
            return true;
        }
        others += known->owner == listener.owner ? 1 : 0;
    }
    if (others < max_listened_layers) {
        listeners_.push_back(std::make_shared<ButtonListener>(std::move(listener)));
    }
    return others < max_listened_layers;
}

void ButtonRouter::forget(display::OwnerId owner) {
    const std::lock_guard lock{mutex_};
    const auto is_owners = [&](const auto& listener) { return listener->owner == owner; };
    std::erase_if(listeners_, is_owners);
    for (Press& press : presses_) {
        std::erase_if(press.recipients, is_owners);
    }
}

bool ButtonRouter::route(input::ButtonEvent event, const Focus& focus) {
    using input::Action;
    const std::lock_guard lock{mutex_};
    const std::string own_name = std::exchange(event.button, std::string{renamed(event.button)});
    const auto held = std::ranges::find(presses_, own_name, &Press::button);
    const bool follows_press = held != presses_.end() && event.action != Action::press;
    Listeners recipients = follows_press ? held->recipients
                           : focus.dark  ? Listeners{}
                                         : in_focus(event.button, focus);
    if (!follows_press || event.action != Action::release) {
        std::erase_if(recipients, [](const auto& listener) { return !listener->has_room(); });
    }

    if (held != presses_.end() && event.action != Action::repeat) {
        presses_.erase(held);
    }
    if (event.action == Action::press) {
        if (presses_.size() == max_held_buttons) {
            presses_.erase(presses_.begin());
        }
        presses_.push_back({own_name, recipients});
    }
    for (const auto& listener : recipients) {
        listener->send(event);
    }
    return !recipients.empty();
}

const std::string& ButtonRouter::renamed(const std::string& button) const {
    auto found = names_.find(button);
    if (found == names_.end()) {
        found = std::ranges::find_if(names_, [&](const auto& entry) {
            return ::strcasecmp(entry.first.c_str(), button.c_str()) == 0;
        });
    }
    return found != names_.end() ? found->second : button;
}

ButtonRouter::Listeners ButtonRouter::in_focus(const std::string& button, const Focus& focus) const {
    Listeners found;
    for (std::size_t depth = 0; depth <= focus.visible_layers.size() && found.empty(); ++depth) {
        const std::string_view layer =
            depth < focus.visible_layers.size() ? focus.visible_layers[depth] : std::string_view{};
        std::ranges::copy_if(listeners_, std::back_inserter(found), [&](const auto& listener) {
            return listener->layer == layer && wants(*listener, button);
        });
    }
    return found;
}

}  // namespace lcdfb::daemon
