#pragma once

#include <optional>
#include <span>
#include <string>

#include "lcdproc/menu/item_options.hpp"
#include "lcdproc/menu/navigator.hpp"
#include "lcdproc/words.hpp"

namespace lcdfb::lcdproc::menu {

/// One client's submenu, and its menu commands. A command throws CommandError if it does nothing. Otherwise
/// it sends the client a "huh?" for each bad option, and leaves the "success" to the caller.
class ClientMenu {
public:
    ClientMenu(Navigator& navigator, Session& owner);
    ClientMenu(const ClientMenu&) = delete;
    ClientMenu& operator=(const ClientMenu&) = delete;
    ~ClientMenu();

    void set_name(const std::string& name);
    void add_item(const CommandWords& words);
    void set_item(const CommandWords& words);
    void delete_item(const CommandWords& words);
    void go_to(const CommandWords& words);
    void set_main(const CommandWords& words);

private:
    /// "" is the submenu itself.
    Item& item(const std::string& id, const char* error_if_missing) const;
    void check_room_for(std::size_t items, std::size_t text_bytes) const;
    void set_options(Item& target, std::span<const std::string> words);
    void send_refusals(const std::vector<std::string>& refusals);

    Navigator& navigator_;
    Session& owner_;
    std::optional<std::u32string> name_;
    /// Null while the client has no items.
    Item* root_ = nullptr;
};

}  // namespace lcdfb::lcdproc::menu
