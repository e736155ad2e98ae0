#include "menu.hpp"

#include <algorithm>

namespace lcdfb::lcdctl {
namespace {

constexpr std::chrono::milliseconds pause_at_the_ends{1000};
constexpr std::chrono::milliseconds time_for_a_character{250};
// Endless scrolling would keep the display from blanking.
constexpr int scroll_rounds = 3;

}  // namespace

Menu::Menu(draw::List list, draw::Size room, client::Deadline now) : list_{std::move(list)}, room_{room} {
    select(list_.selected, now);
}

void Menu::move(client::MenuButton button, bool is_repeat, client::Deadline now) {
    using client::MenuButton;
    const int count = static_cast<int>(list_.items.size());
    const bool turns_page = button == MenuButton::left || button == MenuButton::right;
    const int direction = button == MenuButton::up || button == MenuButton::left ? -1 : 1;
    const int wanted = list_.selected + direction * (turns_page ? room_.height : 1);
    select(turns_page || is_repeat ? std::clamp(wanted, 0, count - 1) : (wanted + count) % count, now);
}

void Menu::scroll(client::Deadline now) {
    list_.shift = list_.shift < hidden_characters() ? list_.shift + 1 : 0;
    rounds_left_ -= list_.shift == 0 ? 1 : 0;
    const bool at_an_end = list_.shift == 0 || list_.shift == hidden_characters();
    scroll_at_ = rounds_left_ > 0 ? now + (at_an_end ? pause_at_the_ends : time_for_a_character)
                                  : client::Deadline::max();
}

void Menu::select(int item, client::Deadline now) {
    list_.select(item, room_.height);
    rounds_left_ = scroll_rounds;
    scroll_at_ = hidden_characters() > 0 ? now + pause_at_the_ends : client::Deadline::max();
}

int Menu::hidden_characters() const {
    return static_cast<int>(list_.items[list_.selected].size()) - room_.width;
}

}  // namespace lcdfb::lcdctl
