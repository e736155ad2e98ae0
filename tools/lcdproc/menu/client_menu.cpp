#include "lcdproc/menu/client_menu.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lcdproc/limits.hpp"
#include "lcdproc/session.hpp"

namespace lcdfb::lcdproc::menu {
namespace {

constexpr const char* root_id = "_client_menu_";
constexpr const char* no_such_menu = "Cannot find menu id";
constexpr const char* no_such_item = "Cannot find item";

void count_below(const Item& outer, std::size_t& items, std::size_t& text_bytes) {
    for (const Item& child : outer.children) {
        ++items;
        text_bytes += child.id.size() + child.settings.text_bytes();
        count_below(child, items, text_bytes);
    }
}

void check_depth_below(const Item* parent) {
    int depth = 0;
    for (; parent != nullptr && parent->owner != nullptr; parent = parent->parent) {
        ++depth;
    }
    if (depth > limits::menu_depth) {
        throw CommandError{fmt::format("menus nest at most {} deep; use fewer", limits::menu_depth)};
    }
}

}  // namespace

ClientMenu::ClientMenu(Navigator& navigator, Session& owner) : navigator_{navigator}, owner_{owner} {}

ClientMenu::~ClientMenu() {
    if (root_ != nullptr) {
        navigator_.remove(*root_);
    }
}

void ClientMenu::set_name(const std::string& name) {
    name_ = cells_of(name);
    if (root_ != nullptr) {
        root_->settings.label = *name_;
    }
}

void ClientMenu::add_item(const CommandWords& words) {
    if (!name_) {
        throw CommandError{"You need to give your client a name first"};
    }
    Item* parent = words[1].empty() ? root_ : &item(words[1], no_such_menu);
    if (parent != nullptr && parent->type != ItemType::menu) {
        throw CommandError{no_such_menu};
    }
    const std::string& id = words[2];
    if (id.empty() || id == root_id || (root_ != nullptr && root_->find(id) != nullptr)) {
        throw CommandError{"Item id already in use"};
    }
    check_depth_below(parent);

    const ItemType type = item_type(words[3]);
    ItemSettings settings = default_settings(type);
    std::span rest = std::span{words}.subspan(4);
    if (!rest.empty() && !rest.front().starts_with('-')) {
        settings.label = cells_of(rest.front());
        rest = rest.subspan(1);
    }
    const std::vector<std::string> refusals = OptionReader{id, type, root_}.apply(rest, settings);
    check_room_for(1, id.size() + settings.text_bytes());

    if (root_ == nullptr) {
        Item& top = navigator_.main_menu();
        parent = root_ = &top.children.emplace_back(
            Item{.id = root_id, .owner = &owner_, .parent = &top, .settings = {.label = *name_}});
    }
    parent->children.push_back({id, type, &owner_, parent, std::move(settings)});
    send_refusals(refusals);
}

void ClientMenu::set_item(const CommandWords& words) {
    item(words[1], no_such_menu);
    set_options(item(words[2], no_such_item), std::span{words}.subspan(3));
}

void ClientMenu::delete_item(const CommandWords& words) {
    if (root_ == nullptr) {
        throw CommandError{"Client has no menu"};
    }
    if (words.size() > 2) {
        item(words[1], no_such_menu);
    }
    if (Item& target = item(words.back(), no_such_item); &target != root_) {
        navigator_.remove(target);
        if (!root_->children.empty()) {
            return;
        }
    }
    navigator_.remove(*std::exchange(root_, nullptr));
}

void ClientMenu::go_to(const CommandWords& words) {
    if (words[1] == target_quit) {
        return navigator_.close();
    }
    Item& target = item(words[1], no_such_menu);
    if (words.size() > 2) {
        set_options(target, CommandWords{"-prev", words[2]});
    }
    navigator_.go_to(target);
}

void ClientMenu::set_main(const CommandWords& words) {
    navigator_.set_top(words[1] == "_main_" ? navigator_.main_menu() : item(words[1], no_such_menu));
}

Item& ClientMenu::item(const std::string& id, const char* error_if_missing) const {
    Item* found = root_ == nullptr || id.empty() ? root_ : root_->find(id);
    if (found == nullptr) {
        throw CommandError{error_if_missing};
    }
    return *found;
}

void ClientMenu::check_room_for(std::size_t items, std::size_t text_bytes) const {
    if (root_ != nullptr) {
        count_below(*root_, items, text_bytes);
    }
    if (items > limits::menu_items) {
        throw CommandError{fmt::format("a client may have {} menu items; delete one", limits::menu_items)};
    }
    if (text_bytes > limits::menu_text_bytes) {
        throw CommandError{fmt::format("a client's menu may hold {} KiB of text; delete some items",
                                       limits::menu_text_bytes / 1024)};
    }
}

void ClientMenu::set_options(Item& target, std::span<const std::string> words) {
    ItemSettings settings = target.settings;
    const auto refusals = OptionReader{target.id, target.type, root_}.apply(words, settings);
    if (const std::size_t before = target.settings.text_bytes(); settings.text_bytes() > before) {
        check_room_for(0, settings.text_bytes() - before);
    }
    const bool value_changed = settings.value != target.settings.value;
    // A copy has no room left over from a long text that a short one has replaced.
    ItemSettings compact = settings;
    std::swap(target.settings, compact);
    if (value_changed) {
        navigator_.restart_editor_of(target);
    }
    send_refusals(refusals);
}

void ClientMenu::send_refusals(const std::vector<std::string>& refusals) {
    for (const std::string& reason : refusals) {
        owner_.send_line("huh? " + reason);
    }
}

}  // namespace lcdfb::lcdproc::menu
