#include "client/program/menu_buttons.hpp"

#include <strings.h>

#include <algorithm>
#include <array>
#include <cctype>

namespace lcdfb::client {
namespace {

// In the order of MenuButton.
constexpr std::array plain_names{"up", "down", "left", "right", "enter", "back"};

}  // namespace

std::optional<MenuButton> find_menu_button(std::string_view name) {
    for (std::size_t index = 0; index < plain_names.size(); ++index) {
        if (::strcasecmp(std::string{name}.c_str(), plain_names[index]) == 0) {
            return static_cast<MenuButton>(index);
        }
    }
    return std::nullopt;
}

std::vector<std::string> menu_button_names() {
    const auto capital = [](unsigned char letter) { return static_cast<char>(std::toupper(letter)); };
    std::vector<std::string> names;
    for (std::string name : plain_names) {
        names.push_back(name);
        name.front() = capital(name.front());
        names.push_back(name);
        std::ranges::transform(name, name.begin(), capital);
        names.push_back(name);
    }
    return names;
}

std::optional<MenuButton> MenuButtons::take(const Event& event, Deadline now) {
    constexpr std::chrono::seconds hold_for_back{1};
    if (event.kind == Event::Kind::disconnected) {
        back_at_ = Deadline::max();
    }
    const auto button = event.kind == Event::Kind::button ? find_menu_button(event.button) : std::nullopt;
    if (button != MenuButton::enter) {
        const bool repeats = event.action == ButtonAction::repeat && button != MenuButton::back;
        return event.action == ButtonAction::press || repeats ? button : std::nullopt;
    }
    if (event.action == ButtonAction::press) {
        back_at_ = now + hold_for_back;
    } else if (event.action == ButtonAction::release && now < back_at_ && back_at_ != Deadline::max()) {
        back_at_ = Deadline::max();
        return MenuButton::enter;
    }
    return take_hold(now);
}

std::optional<MenuButton> MenuButtons::take_hold(Deadline now) {
    if (now < back_at_) {
        return std::nullopt;
    }
    back_at_ = Deadline::max();
    return MenuButton::back;
}

}  // namespace lcdfb::client
