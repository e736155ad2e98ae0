#include "lcdproc/menu/item_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "lcdproc/limits.hpp"
#include "lcdproc/words.hpp"

namespace lcdfb::lcdproc::menu {
namespace {

/// In the order of ItemType.
constexpr std::string_view type_names[]{"menu",   "action",  "checkbox", "ring",
                                        "slider", "numeric", "alpha",    "ip"};

/// An option's value, read as whatever the option needs. Each reading throws CommandError.
struct OptionValue {
    const OptionReader& reader;
    const std::string& option;
    const std::string& word;

    [[noreturn]] void refuse(const char* reason = "Could not interpret value") const {
        throw CommandError{fmt::format("{} at option: \"{}\"", reason, option)};
    }

    int index_in(std::span<const std::string_view> names) const {
        const auto found = std::find(names.begin(), names.end(), word);
        if (found == names.end()) {
            refuse();
        }
        return static_cast<int>(found - names.begin());
    }

    bool boolean() const {
        constexpr std::string_view names[]{"false", "true"};
        return index_in(names) == 1;
    }

    int integer(int least = std::numeric_limits<int>::min(),
                int most = std::numeric_limits<int>::max()) const {
        char* end = nullptr;
        const long long number = std::strtoll(word.c_str(), &end, 0);
        if (word.empty() || *end != '\0') {
            refuse();
        }
        if (number < least || number > most) {
            refuse("Value out of range");
        }
        return static_cast<int>(number);
    }

    int length() const { return integer(0, limits::edited_characters); }
    std::u32string cells() const { return cells_of(word); }

    std::optional<char32_t> first_cell() const {
        const std::u32string text = cells();
        return text.empty() ? std::nullopt : std::optional{text.front()};
    }

    Characters characters() const {
        const bool utf8 = cells().size() != word.size();
        Characters text;
        for (const char byte : word) {
            const bool continues = utf8 && (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
            (continues && !text.empty() ? text.back() : text.emplace_back()).bytes += byte;
        }
        if (text.size() > limits::edited_characters) {
            refuse("Value out of range");
        }
        for (Character& character : text) {
            character.cell = (cells_of(character.bytes) + U' ').front();
        }
        return text;
    }

    std::vector<std::u32string> strings() const {
        std::vector<std::u32string> choices;
        for (std::size_t start = 0; start <= word.size();) {
            const std::size_t end = std::min(word.find('\t', start), word.size());
            choices.push_back(cells_of(word.substr(start, end - start)));
            start = end + 1;
        }
        return choices;
    }

    std::string result() const {
        constexpr std::string_view names[]{"none", "close", "quit"};
        constexpr std::string_view targets[]{target_none, target_close, target_quit};
        return std::string{targets[index_in(names)]};
    }

    std::string target(const char* role) const {
        if (word != target_none && word != target_close && word != target_quit && word != reader.id &&
            (reader.client_root == nullptr || reader.client_root->find(word) == nullptr)) {
            throw CommandError{fmt::format("Cannot find {} '{}' for item '{}'", role, word, reader.id)};
        }
        return word;
    }

    std::string successor() const {
        if (reader.type == ItemType::menu) {
            throw CommandError{fmt::format("Cannot set successor of '{}': wrong type 'menu'", reader.id)};
        }
        return target("successor");
    }
};

struct ItemOption {
    std::string_view name;
    /// Nothing for an option of every type.
    std::optional<ItemType> type;
    void (*set)(ItemSettings&, const OptionValue&);
};

const std::vector<ItemOption>& item_options() {
    using To = ItemSettings&;
    using From = const OptionValue&;
    constexpr auto set_number = [](To to, From from) { to.value.number = from.integer(); };
    constexpr auto set_minimum = [](To to, From from) { to.value.minimum = from.integer(); };
    constexpr auto set_maximum = [](To to, From from) { to.value.maximum = from.integer(); };
    constexpr auto set_text = [](To to, From from) { to.value.text = from.characters(); };
    static const std::vector<ItemOption> table{
        {"-text", {}, [](To to, From from) { to.label = from.cells(); }},
        {"-is_hidden", {}, [](To to, From from) { to.hidden = from.boolean(); }},
        {"-prev", {}, [](To to, From from) { to.previous = from.target("predecessor"); }},
        {"-next", {}, [](To to, From from) { to.next = from.successor(); }},
        {"-menu_result", ItemType::action, [](To to, From from) { to.next = from.result(); }},
        {"-value", ItemType::checkbox,
         [](To to, From from) { to.value.number = from.index_in(checkbox_states); }},
        {"-allow_gray", ItemType::checkbox, [](To to, From from) { to.value.allow_gray = from.boolean(); }},
        {"-value", ItemType::ring, [](To to, From from) { to.value.number = from.integer(0); }},
        {"-strings", ItemType::ring, [](To to, From from) { to.value.strings = from.strings(); }},
        {"-value", ItemType::slider, set_number},
        {"-minvalue", ItemType::slider, set_minimum},
        {"-maxvalue", ItemType::slider, set_maximum},
        {"-stepsize", ItemType::slider, [](To to, From from) { to.value.step = from.integer(); }},
        {"-mintext", ItemType::slider, [](To to, From from) { to.min_text = from.cells(); }},
        {"-maxtext", ItemType::slider, [](To to, From from) { to.max_text = from.cells(); }},
        {"-value", ItemType::numeric, set_number},
        {"-minvalue", ItemType::numeric, set_minimum},
        {"-maxvalue", ItemType::numeric, set_maximum},
        {"-value", ItemType::alpha, set_text},
        {"-minlength", ItemType::alpha, [](To to, From from) { to.value.min_length = from.length(); }},
        {"-maxlength", ItemType::alpha, [](To to, From from) { to.value.max_length = from.length(); }},
        {"-password_char", ItemType::alpha,
         [](To to, From from) { to.password_character = from.first_cell(); }},
        {"-allow_caps", ItemType::alpha, [](To to, From from) { to.value.allow_caps = from.boolean(); }},
        {"-allow_noncaps", ItemType::alpha,
         [](To to, From from) { to.value.allow_noncaps = from.boolean(); }},
        {"-allow_numbers", ItemType::alpha,
         [](To to, From from) { to.value.allow_numbers = from.boolean(); }},
        {"-allowed_extra", ItemType::alpha,
         [](To to, From from) { to.value.allowed_extra = from.characters(); }},
        {"-value", ItemType::ip, set_text},
        {"-v6", ItemType::ip, [](To to, From from) { to.value.v6 = from.boolean(); }},
    };
    return table;
}

const ItemOption& find_option(const std::string& word, ItemType type) {
    const char* reason = word.starts_with('-') ? "Unknown option" : "Found non-option";
    for (const ItemOption& option : item_options()) {
        if (option.name == word && option.type.value_or(type) == type) {
            return option;
        }
        reason = option.name == word ? "Option not valid for menuitem type" : reason;
    }
    throw CommandError{fmt::format("{}: \"{}\"", reason, word)};
}

}  // namespace

ItemType item_type(std::string_view name) {
    const auto* found = std::find(std::begin(type_names), std::end(type_names), name);
    if (found == std::end(type_names)) {
        throw CommandError{"Invalid menuitem type"};
    }
    return static_cast<ItemType>(found - std::begin(type_names));
}

std::vector<std::string> OptionReader::apply(std::span<const std::string> words,
                                             ItemSettings& settings) const {
    std::vector<std::string> refusals;
    for (std::size_t at = 0; at < words.size(); ++at) {
        try {
            const std::string& name = words[at];
            const ItemOption& option = find_option(name, type);
            if (++at == words.size()) {
                throw CommandError{fmt::format("Missing value at option: \"{}\"", name)};
            }
            option.set(settings, {*this, name, words[at]});
        } catch (const CommandError& error) {
            refusals.emplace_back(error.what());
        }
        if (ItemValue& value = settings.value; type == ItemType::slider) {
            value.number = std::max(std::min(value.number, value.maximum), value.minimum);
        }
    }
    return refusals;
}

}  // namespace lcdfb::lcdproc::menu
