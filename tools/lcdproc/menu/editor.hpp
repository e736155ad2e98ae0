#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "lcdproc/menu/item.hpp"

namespace lcdfb::lcdproc::menu {

/// Edits a copy of the value of a numeric, an alpha or an ip, one place at a time.
class Editor {
public:
    virtual ~Editor() = default;

    virtual std::u32string cells() const = 0;
    /// An index into cells(), or just beyond them.
    int cursor() const { return cursor_; }
    /// What was wrong with the last key; empty if nothing.
    std::u32string_view error() const { return error_; }
    void clear_error() { error_ = {}; }

    /// `direction` is 1 or -1. Returns false if the cursor can't go that way.
    virtual bool move(int direction) = 0;
    /// Gives the place under the cursor its next or previous character.
    virtual void step(int direction) = 0;
    /// Takes a key's name. It ignores all but the characters that the place can hold.
    virtual void type(std::string_view key) = 0;
    /// Writes the result to `value`, or returns false and sets error().
    virtual bool store(ItemValue& value) = 0;

protected:
    int cursor_ = 0;
    std::u32string_view error_;
};

/// The item outlives it.
std::unique_ptr<Editor> make_text_editor(const Item& item);
std::unique_ptr<Editor> make_address_editor(const ItemValue& value);

}  // namespace lcdfb::lcdproc::menu
