#pragma once

#include <chrono>

#include "client/program/menu_buttons.hpp"
#include "draw/widgets/list.hpp"

namespace lcdfb::lcdctl {

/// A list that buttons move through. A selected item that is too long scrolls a few times, and then rests.
class Menu {
public:
    /// `room` is the characters of an item and the items that are in view.
    Menu(draw::List list, draw::Size room, client::Deadline now);

    const draw::List& list() const { return list_; }
    /// Up and down go round the ends, unless they are repeats. Left and right turn a page.
    void move(client::MenuButton button, bool is_repeat, client::Deadline now);
    /// When to call scroll(), or Deadline::max().
    client::Deadline scroll_due() const { return scroll_at_; }
    void scroll(client::Deadline now);

private:
    void select(int item, client::Deadline now);
    int hidden_characters() const;

    draw::List list_;
    draw::Size room_;
    client::Deadline scroll_at_;
    int rounds_left_ = 0;
};

}  // namespace lcdfb::lcdctl
