#include <algorithm>
#include <charconv>

#include "lcdproc/menu/editor.hpp"

namespace lcdfb::lcdproc::menu {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// Edits an alpha or a numeric. The text ends at the first end mark, which is a Character without bytes.
class TextEditor : public Editor {
public:
    explicit TextEditor(const Item& item) : item_{item} {
        const ItemValue& value = item.settings.value;
        if (item.type == ItemType::numeric) {
            has_sign_ = value.minimum < 0 || value.number < 0;
            text_ = ascii_characters(number_text(value.number));
            max_length_ = static_cast<int>(
                std::max(number_text(value.minimum).size(), number_text(value.maximum).size()));
            allow(ascii_characters(decimal_digits));
        } else {
            text_ = value.text;
            max_length_ = value.max_length;
            allow(ascii_characters(value.allow_caps ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ" : ""));
            allow(ascii_characters(value.allow_noncaps ? "abcdefghijklmnopqrstuvwxyz" : ""));
            allow(ascii_characters(value.allow_numbers ? decimal_digits : ""));
            allow(value.allowed_extra);
        }
        text_.emplace_back();
    }

    std::u32string cells() const override {
        std::u32string shown;
        for (const Character& character : result()) {
            // Nobody could choose a character without seeing it.
            const bool choosing = stepped_ && std::ssize(shown) == cursor_;
            shown += choosing ? character.cell : item_.settings.password_character.value_or(character.cell);
        }
        return shown;
    }

    bool move(int direction) override {
        stepped_ = false;
        if (direction < 0 ? cursor_ == 0 : text_[cursor_].bytes.empty()) {
            return false;
        }
        cursor_ += direction;
        if (cursor_ == std::ssize(text_)) {
            text_.emplace_back();
        }
        return true;
    }

    void step(int direction) override {
        if (at_sign()) {
            text_[0] = ascii_characters(text_[0].bytes == "-" ? "+" : "-").front();
        } else if (check_length()) {
            const auto index = std::find(choices_.begin(), choices_.end(), text_[cursor_]) - choices_.begin();
            const auto count = std::ssize(choices_);
            text_[cursor_] = index == count ? Character{} : choices_[(index + count + direction) % count];
            stepped_ = true;
        }
    }

    void type(std::string_view key) override {
        if (at_sign() && (key == "+" || key == "-")) {
            text_[0] = ascii_characters(key).front();
            move(1);
            return;
        }
        const auto typed = std::find_if(choices_.begin() + 1, choices_.end(),
                                        [&](const Character& choice) { return choice.bytes == key; });
        if (typed == choices_.end()) {
            return;
        }
        if (at_sign()) {
            move(1);
        }
        if (check_length()) {
            text_[cursor_] = *typed;
            move(1);
        }
    }

    bool store(ItemValue& value) override {
        stepped_ = false;
        const Characters text = result();
        if (item_.type == ItemType::numeric) {
            return store_number(bytes_of(text), value);
        }
        if (std::ssize(text) < value.min_length) {
            error_ = U"Too short";
            return false;
        }
        if (std::ssize(text) > max_length_) {
            return refuse(U"Too long");
        }
        value.text = text;
        return true;
    }

private:
    std::string number_text(int number) const {
        return (has_sign_ && number >= 0 ? "+" : "") + std::to_string(number);
    }

    void allow(const Characters& characters) {
        for (const Character& character : characters) {
            // Stepping would never get past a character that is there twice.
            if (std::find(choices_.begin(), choices_.end(), character) == choices_.end()) {
                choices_.push_back(character);
            }
        }
    }

    bool at_sign() const { return has_sign_ && cursor_ == 0; }
    Characters result() const { return {text_.begin(), std::find(text_.begin(), text_.end(), Character{})}; }
    bool check_length() { return cursor_ < max_length_ || refuse(U"Too long"); }

    /// The cursor goes to the start, since there may be no button to move it left.
    bool refuse(std::u32string_view error) {
        error_ = error;
        cursor_ = 0;
        stepped_ = false;
        return false;
    }

    bool store_number(std::string_view text, ItemValue& value) {
        text.remove_prefix(text.starts_with('+') ? 1 : 0);
        int number = 0;
        const std::errc failure = std::from_chars(text.data(), text.data() + text.size(), number).ec;
        if (failure == std::errc::invalid_argument) {
            error_ = U"Too short";
            return false;
        }
        if (failure != std::errc{} || number < value.minimum || number > value.maximum) {
            return refuse(U"Out of range");
        }
        value.number = number;
        return true;
    }

    const Item& item_;
    /// What follows an end mark is kept, so that stepping past the mark loses nothing.
    Characters text_;
    Characters choices_{Character{}};
    int max_length_ = 0;
    bool has_sign_ = false;
    bool stepped_ = false;
};

}  // namespace

std::unique_ptr<Editor> make_text_editor(const Item& item) {
    return std::make_unique<TextEditor>(item);
}

}  // namespace lcdfb::lcdproc::menu
