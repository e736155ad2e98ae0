#include "lcdproc/menu/item.hpp"

namespace lcdfb::lcdproc::menu {

Characters ascii_characters(std::string_view text) {
    Characters characters;
    for (const char letter : text) {
        characters.push_back({std::string(1, letter), static_cast<char32_t>(letter)});
    }
    return characters;
}

std::string bytes_of(const Characters& text) {
    std::string bytes;
    for (const Character& character : text) {
        bytes += character.bytes;
    }
    return bytes;
}

std::size_t ItemSettings::text_bytes() const {
    std::size_t bytes = next.size() + previous.size() +
                        (label.size() + min_text.size() + max_text.size()) * sizeof(char32_t) +
                        (value.text.size() + value.allowed_extra.size()) * sizeof(Character);
    for (const std::u32string& choice : value.strings) {
        bytes += sizeof(std::u32string) + choice.size() * sizeof(char32_t);
    }
    return bytes;
}

ItemSettings default_settings(ItemType type) {
    ItemSettings settings;
    if (type == ItemType::slider) {
        settings.value.number = 25;
    } else if (type == ItemType::alpha) {
        settings.value.allowed_extra = ascii_characters("-./");
    } else if (type == ItemType::ip) {
        settings.value.text = ascii_characters("192.168.1.245");
    }
    return settings;
}

bool Item::is_within(const Item& outer) const {
    return this == &outer || (parent != nullptr && parent->is_within(outer));
}

Item* Item::find(std::string_view wanted) {
    if (id == wanted) {
        return this;
    }
    for (Item& child : children) {
        if (Item* found = child.find(wanted)) {
            return found;
        }
    }
    return nullptr;
}

Item& Item::client_root() {
    return parent == nullptr || parent->owner == nullptr ? *this : parent->client_root();
}

}  // namespace lcdfb::lcdproc::menu
