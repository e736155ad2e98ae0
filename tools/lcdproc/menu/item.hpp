#pragma once

#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::lcdproc {
class Session;
}

namespace lcdfb::lcdproc::menu {

enum class ItemType { menu, action, checkbox, ring, slider, numeric, alpha, ip };

/// Targets of -next and -prev that are not items.
inline constexpr std::string_view target_close = "_close_";
inline constexpr std::string_view target_quit = "_quit_";
inline constexpr std::string_view target_none = "_none_";

/// A checkbox's states, by its `number`.
inline constexpr std::string_view checkbox_states[]{"off", "on", "gray"};

/// A character that the user can edit. It goes back to the client in the bytes that it came in.
struct Character {
    std::string bytes;
    char32_t cell = 0;

    bool operator==(const Character&) const = default;
};
using Characters = std::vector<Character>;

Characters ascii_characters(std::string_view text);
std::string bytes_of(const Characters& text);

/// An item's value, and the values that it may take.
struct ItemValue {
    /// A checkbox's state, a ring's index, or the value of a slider or a numeric.
    int number = 0;
    int minimum = 0;
    int maximum = 100;
    int step = 1;
    bool allow_gray = false;
    std::vector<std::u32string> strings;

    /// The value of an alpha or an ip.
    Characters text;
    int min_length = 0;
    int max_length = 10;
    bool allow_caps = true;
    bool allow_noncaps = false;
    bool allow_numbers = true;
    Characters allowed_extra;
    bool v6 = false;

    bool operator==(const ItemValue&) const = default;
};

/// What a client's options set.
struct ItemSettings {
    std::u32string label;
    bool hidden = false;
    /// Where Enter and Escape lead: an id or one of the targets above. Empty is the type's default.
    std::string next;
    std::string previous;
    std::u32string min_text;
    std::u32string max_text;
    std::optional<char32_t> password_character;
    ItemValue value;

    /// Roughly the memory that its texts take.
    std::size_t text_bytes() const;
};

ItemSettings default_settings(ItemType type);

struct Item {
    std::string id;
    ItemType type = ItemType::menu;
    /// Both are null for the main menu.
    Session* owner = nullptr;
    Item* parent = nullptr;
    ItemSettings settings;
    std::list<Item> children;

    /// Whether it has a list or an editor of its own. The others are used in their menu's list.
    bool opens() const {
        return type != ItemType::action && type != ItemType::checkbox && type != ItemType::ring;
    }
    /// Whether it is that item or anywhere below it.
    bool is_within(const Item& outer) const;
    /// Looks at this item and all below it.
    Item* find(std::string_view wanted);
    /// The submenu of the main menu that it is in, which holds all of its owner's items.
    Item& client_root();
};

}  // namespace lcdfb::lcdproc::menu
