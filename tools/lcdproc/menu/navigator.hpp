#pragma once

#include <memory>
#include <string_view>

#include "lcdproc/menu/editor.hpp"
#include "lcdproc/menu/item.hpp"

namespace lcdfb::lcdproc::menu {

/// Holds the main menu and the user's place in it. It carries out keys, and sends the events to the owners.
class Navigator {
public:
    /// With `enter_moves_right`, Enter confirms an edit only where the cursor can go no further.
    explicit Navigator(bool enter_moves_right) : enter_moves_right_{enter_moves_right} {}
    Navigator(const Navigator&) = delete;
    Navigator& operator=(const Navigator&) = delete;

    /// Clients append their submenus to it. Only remove() may take anything out.
    Item& main_menu() { return main_menu_; }
    void remove(const Item& item);
    /// Makes it the item that Escape opens and closes.
    void set_top(Item& item) { top_ = item.opens() ? &item : item.parent; }

    /// Opens a menu or an editor. Any other item is selected in its menu.
    void go_to(Item& item);
    void close() { switch_to(nullptr); }
    /// While the menu is closed, only Escape does anything.
    void press(std::string_view key);
    /// For when the client has changed the item's value.
    void restart_editor_of(const Item& item);

    /// The menu, or the item that is being edited. Null while the menu is closed.
    const Item* open_item() const { return open_; }
    /// Null unless a menu is open that has something to show.
    Item* selection() const;
    /// Null unless a numeric, an alpha or an ip is open.
    const Editor* editor() const { return editor_.get(); }
    /// Counts the keys and the changes of menu.
    unsigned steps() const { return steps_; }

private:
    void switch_to(Item* item);
    void follow(const std::string& target, std::string_view usual);
    void move_selection(int direction);
    void press_in_list(std::string_view key);
    void press_in_slider(std::string_view key);
    void press_in_editor(std::string_view key);

    bool enter_moves_right_;
    Item main_menu_{.settings = {.label = U"LCDproc Menu"}};
    Item* top_ = &main_menu_;
    Item* open_ = nullptr;
    /// A child of the open menu, which may have been hidden since. Null is the first.
    const Item* selected_ = nullptr;
    std::unique_ptr<Editor> editor_;
    unsigned steps_ = 0;
};

}  // namespace lcdfb::lcdproc::menu
