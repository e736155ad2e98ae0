#include "lcdproc/menu/navigator.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lcdproc/key_names.hpp"
#include "lcdproc/session.hpp"

namespace lcdfb::lcdproc::menu {
namespace {

/// LCDd sends no more of a text than this.
constexpr std::size_t update_bytes = 40;

void send_event(const Item* item, const char* event, const std::optional<std::string>& value = std::nullopt) {
    if (item != nullptr && item->owner != nullptr) {
        item->owner->send_line(
            fmt::format("menuevent {} {}{}", event, item->id, value ? ' ' + *value : std::string{}));
    }
}

void send_update(const Item& item) {
    const ItemValue& value = item.settings.value;
    std::string text;
    if (item.type == ItemType::checkbox) {
        text = checkbox_states[value.number];
    } else if (item.type == ItemType::ring || item.type == ItemType::numeric) {
        text = std::to_string(value.number);
    }
    for (const Character& character : value.text) {
        if (text.size() + character.bytes.size() > update_bytes) {
            break;
        }
        text += character.bytes;
    }
    send_event(&item, "update", text);
}

/// Steps a checkbox or a ring, and leaves other items alone.
void step_choice(Item& item, int direction) {
    if (item.type != ItemType::checkbox && item.type != ItemType::ring) {
        return;
    }
    ItemValue& value = item.settings.value;
    const int states = value.allow_gray ? 3 : 2;
    const int count =
        item.type == ItemType::ring ? std::max(static_cast<int>(value.strings.size()), 1) : states;
    value.number = (value.number % count + count + direction) % count;
    send_update(item);
}

/// 1 or -1 if the key is one of the two, and otherwise 0.
int direction_of(std::string_view key, std::string_view forward, std::string_view backward) {
    return key == forward ? 1 : key == backward ? -1 : 0;
}

}  // namespace

void Navigator::remove(const Item& item) {
    if (top_->is_within(item)) {
        top_ = &main_menu_;
    }
    if (open_ != nullptr && open_->is_within(item)) {
        switch_to(item.parent);
    }
    std::list<Item>& siblings = item.parent->children;
    const auto place = std::find_if(siblings.begin(), siblings.end(),
                                    [&](const Item& sibling) { return &sibling == &item; });
    if (place == siblings.end()) {
        return;
    }
    const bool was_selected = selected_ == &item;
    const auto next = siblings.erase(place);
    if (was_selected) {
        selected_ = next != siblings.end() ? &*next : siblings.empty() ? nullptr : &siblings.back();
    }
}

void Navigator::go_to(Item& item) {
    if (item.opens()) {
        return switch_to(&item);
    }
    if (open_ != item.parent) {
        switch_to(item.parent);
    }
    selected_ = &item;
}

void Navigator::press(std::string_view key) {
    ++steps_;
    if (open_ == nullptr) {
        switch_to(key == keys::escape ? top_ : nullptr);
    } else if (open_->type == ItemType::menu) {
        press_in_list(key);
    } else if (open_->type == ItemType::slider) {
        press_in_slider(key);
    } else {
        press_in_editor(key);
    }
}

void Navigator::restart_editor_of(const Item& item) {
    if (&item != open_) {
        return;
    }
    if (item.type == ItemType::numeric || item.type == ItemType::alpha) {
        editor_ = make_text_editor(item);
    } else if (item.type == ItemType::ip) {
        editor_ = make_address_editor(item.settings.value);
    }
}

Item* Navigator::selection() const {
    if (open_ == nullptr) {
        return nullptr;
    }
    Item* last_shown = nullptr;
    bool reached = selected_ == nullptr;
    for (Item& child : open_->children) {
        reached = reached || &child == selected_;
        if (!child.settings.hidden) {
            last_shown = &child;
            if (reached) {
                break;
            }
        }
    }
    return last_shown;
}

void Navigator::switch_to(Item* item) {
    ++steps_;
    send_event(open_, "leave");
    // On the way up, the selection is on the item that the user has come out of.
    selected_ = open_;
    while (selected_ != nullptr && (item == nullptr || selected_->parent != item)) {
        selected_ = selected_->parent;
    }
    open_ = item;
    editor_.reset();
    if (item != nullptr) {
        restart_editor_of(*item);
    }
    send_event(open_, "enter");
}

/// Goes where a -next or a -prev says. `usual` applies if none is set, or if its item has been deleted.
void Navigator::follow(const std::string& target, std::string_view usual) {
    const bool special = target == target_none || target == target_close || target == target_quit;
    if (Item* item = special || target.empty() ? nullptr : open_->client_root().find(target)) {
        return go_to(*item);
    }
    const std::string_view way = special ? std::string_view{target} : usual;
    if (way != target_none) {
        switch_to(way == target_quit || open_ == top_ ? nullptr : open_->parent);
    }
}

void Navigator::move_selection(int direction) {
    std::vector<const Item*> shown;
    for (const Item& child : open_->children) {
        if (!child.settings.hidden) {
            shown.push_back(&child);
        }
    }
    const auto index = std::find(shown.begin(), shown.end(), selection()) - shown.begin();
    selected_ = shown[(index + std::ssize(shown) + direction) % std::ssize(shown)];
}

void Navigator::press_in_list(std::string_view key) {
    Item* const item = selection();
    if (key == keys::escape) {
        const bool overrides = item != nullptr && !item->opens() && !item->settings.previous.empty();
        return follow((overrides ? item : open_)->settings.previous, target_close);
    }
    if (item == nullptr) {
        return;
    }
    if (const int direction = direction_of(key, keys::down, keys::up)) {
        move_selection(direction);
    } else if ((key == keys::enter && item->opens()) ||
               (key == keys::right && item->type == ItemType::menu)) {
        switch_to(item);
    } else if (key == keys::enter) {
        if (item->type == ItemType::action) {
            send_event(item, "select");
        }
        step_choice(*item, 1);
        follow(item->settings.next, target_none);
    } else if (const int sideways = direction_of(key, keys::right, keys::left)) {
        step_choice(*item, sideways);
    }
}

void Navigator::press_in_slider(std::string_view key) {
    ItemSettings& settings = open_->settings;
    if (key == keys::enter || key == keys::escape) {
        return follow(key == keys::enter ? settings.next : settings.previous, target_close);
    }
    const long long direction =
        direction_of(key, keys::up, keys::down) + direction_of(key, keys::right, keys::left);
    if (direction != 0) {
        ItemValue& value = settings.value;
        const long long stepped = value.number + direction * value.step;
        value.number =
            static_cast<int>(std::max<long long>(std::min<long long>(stepped, value.maximum), value.minimum));
        send_event(open_, direction > 0 ? "plus" : "minus", std::to_string(value.number));
    }
}

void Navigator::press_in_editor(std::string_view key) {
    editor_->clear_error();
    if (key == keys::escape) {
        const bool leaves = editor_->cursor() == 0;
        restart_editor_of(*open_);
        if (leaves) {
            follow(open_->settings.previous, target_close);
        }
    } else if (key == keys::enter) {
        const bool moved = enter_moves_right_ && editor_->move(1);
        if (!moved && editor_->store(open_->settings.value)) {
            send_update(*open_);
            restart_editor_of(*open_);
            follow(open_->settings.next, target_close);
        }
    } else if (const int direction = direction_of(key, keys::up, keys::down)) {
        editor_->step(direction);
    } else if (const int sideways = direction_of(key, keys::right, keys::left)) {
        editor_->move(sideways);
    } else {
        editor_->type(key);
    }
}

}  // namespace lcdfb::lcdproc::menu
