#include "controls.hpp"

#include "key_names.hpp"
#include "session.hpp"

namespace lcdfb::lcdproc {
namespace {

/// In the order of client::MenuButton.
constexpr std::string_view button_keys[]{keys::up,    keys::down,  keys::left,
                                         keys::right, keys::enter, keys::escape};

}  // namespace

Controls::Controls(ScreenScheduler& scheduler, bool knob) : scheduler_{scheduler}, knob_{knob} {
    for (const std::string_view key : button_keys) {
        if (!knob || (key != keys::left && key != keys::right)) {
            reservations_.add(nullptr, key, key == keys::escape);
        }
    }
}

void Controls::take(const client::Event& event, client::Deadline time) {
    if (event.kind == client::Event::Kind::button && event.action == client::ButtonAction::press) {
        const std::optional<client::MenuButton> pressed = client::find_menu_button(event.button);
        if (!pressed) {
            press(event.button);
        } else if (pressed == client::MenuButton::enter) {
            enter_sent_ = send_to_client(keys::enter);
        }
    }
    const std::optional<client::MenuButton> button = buttons_.take(event, time);
    if (button && button != client::MenuButton::enter) {
        press(button_keys[static_cast<int>(*button)]);
    } else if (button && !enter_sent_) {
        press_on_server(keys::enter);
    }
}

void Controls::take_hold(client::Deadline now) {
    if (buttons_.take_hold(now)) {
        press(keys::escape);
    }
}

RenderedScreen Controls::view() {
    scheduler_.set_covered(menu_open());
    return menu_open() ? menu_view_.render(scheduler_.geometry()) : scheduler_.view();
}

RenderedScreen Controls::tick() {
    scheduler_.set_covered(menu_open());
    menu_view_.tick();
    return menu_open() ? view() : scheduler_.tick();
}

void Controls::press(std::string_view key) {
    if (!send_to_client(key)) {
        press_on_server(key);
    }
}

bool Controls::send_to_client(std::string_view key) {
    scheduler_.set_covered(menu_open());
    Session* const recipient = reservations_.recipient(key, scheduler_.showing());
    if (recipient != nullptr) {
        recipient->send_line("key " + std::string{key});
    }
    return recipient != nullptr;
}

void Controls::press_on_server(std::string_view key) {
    if (menu_open() || key == keys::escape) {
        navigator_.press(key);
    } else if (key == keys::enter) {
        scheduler_.toggle_rotation();
    } else if (key == keys::right || (knob_ && key == keys::down)) {
        scheduler_.skip(ScreenScheduler::Direction::forward);
    } else if (key == keys::left || (knob_ && key == keys::up)) {
        scheduler_.skip(ScreenScheduler::Direction::backward);
    }
}

}  // namespace lcdfb::lcdproc
