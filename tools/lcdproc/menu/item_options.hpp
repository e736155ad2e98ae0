#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lcdproc/menu/item.hpp"

namespace lcdfb::lcdproc::menu {

/// Throws CommandError.
ItemType item_type(std::string_view name);

/// Reads the options of menu_add_item and menu_set_item for one item.
struct OptionReader {
    const std::string& id;
    ItemType type;
    /// Where -next and -prev are looked for. Null if the client has no items yet.
    Item* client_root;

    /// Applies the good options, and returns the reason for each that it refuses.
    std::vector<std::string> apply(std::span<const std::string> words, ItemSettings& settings) const;
};

}  // namespace lcdfb::lcdproc::menu
