#include "config/section.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "config/spelling.hpp"
#include "config/tree.hpp"
#include "io/log.hpp"

namespace lcdfb::config {

struct Section::Contents {
    struct File {
        std::string name;
        std::vector<std::string> warnings;
        std::vector<std::string> hazards;
    };

    std::shared_ptr<File> file;
    Node node;
    /// What messages put before a key, such as "pins.".
    std::string prefix;
    std::vector<std::string> known;
    std::map<std::string, std::shared_ptr<Contents>, std::less<>> tables;

    const Node* find(std::string_view key) const {
        auto found = std::ranges::find(node.children, key, &Node::key);
        if (found == node.children.end()) {
            found = std::ranges::find(node.children, normalized(key),
                                      [](const Node& child) { return normalized(child.key); });
        }
        return found == node.children.end() ? nullptr : &*found;
    }

    bool is_known(std::string_view key) const {
        return std::ranges::find(known, normalized(key)) != known.end();
    }

    const Node* find_and_mark_known(std::string_view key) {
        if (!is_known(key)) {
            known.push_back(normalized(key));
        }
        return find(key);
    }

    std::string name(std::string_view key) const { return prefix + std::string{key}; }

    // "pins.a0" finds its line inside the table "pins".
    int line_of(std::string_view key) const {
        const Node* entry = find(key);
        const auto dot = key.find('.');
        if (entry == nullptr && dot != std::string_view::npos) {
            const auto inner = tables.find(key.substr(0, dot));
            if (inner != tables.end()) {
                return inner->second->line_of(key.substr(dot + 1));
            }
        }
        return entry != nullptr && entry->line > 0 ? entry->line : std::max(node.line, 1);
    }

    std::string located(std::string_view key, std::string_view message) const {
        return fmt::format("{}:{}: {}", file->name, line_of(key), message);
    }
};

namespace {

void merge_defaults(Node& into, const Node& defaults) {
    for (const Node& value : defaults.children) {
        const auto given = std::ranges::find(into.children, normalized(value.key),
                                             [](const Node& child) { return normalized(child.key); });
        if (given == into.children.end()) {
            into.children.push_back(value);
        } else if (given->kind == Node::Kind::table) {
            merge_defaults(*given, value);
        }
    }
}

void forget_lines(Node& node) {
    node.line = 0;
    std::ranges::for_each(node.children, forget_lines);
}

std::vector<std::string> scalars(const Section& section, std::string_view key, const std::string& name,
                                 const Node& node) {
    std::vector<std::string> values;
    for (const Node& item : node.kind == Node::Kind::list ? node.children : std::vector<Node>{node}) {
        if (item.kind != Node::Kind::scalar) {
            section.fail(
                key,
                fmt::format("{} can't hold a table or another list; give a value, or a list such as [1, 2]",
                            name));
        }
        values.push_back(item.text);
    }
    return values;
}

int to_integer(const Section& section, std::string_view key, const std::string& name, const std::string& text,
               int min, int max) {
    const auto value = parse_integer(text);
    if (!value || *value < min || *value > max) {
        section.fail(key, fmt::format("{} can't be {}; give a whole number from {} to {}", name,
                                      value ? text : in_quotes(text), min, max));
    }
    return static_cast<int>(*value);
}

}  // namespace

ConfigError::ConfigError(std::string_view message) : std::runtime_error{io::printable(message)} {}

Section::Section(std::shared_ptr<Contents> contents) : contents_{std::move(contents)} {}

bool Section::has(std::string_view key) {
    return contents_->find_and_mark_known(key) != nullptr;
}

bool Section::is_value(std::string_view key) const {
    const Node* node = contents_->find(key);
    return node != nullptr && node->kind != Node::Kind::table;
}

bool Section::is_hexadecimal(std::string_view key) const {
    const Node* node = contents_->find(key);
    return node != nullptr && node->is_hexadecimal;
}

std::optional<std::string> Section::text(std::string_view key) {
    const Node* node = contents_->find_and_mark_known(key);
    if (node != nullptr && node->kind != Node::Kind::scalar) {
        fail(key, fmt::format("{} can't be a {}; give a single value", contents_->name(key),
                              node->kind == Node::Kind::list ? "list" : "table"));
    }
    const auto values = texts(key);
    return values ? std::optional{values->front()} : std::nullopt;
}

std::optional<std::string> Section::multiline_text(std::string_view key) {
    const Node* node = contents_->find_and_mark_known(key);
    if (node == nullptr) {
        return std::nullopt;
    }
    return fmt::format("{}", fmt::join(scalars(*this, key, contents_->name(key), *node), "\n"));
}

std::optional<std::vector<std::string>> Section::texts(std::string_view key) {
    const Node* node = contents_->find_and_mark_known(key);
    if (node == nullptr) {
        return std::nullopt;
    }
    std::vector<std::string> values = scalars(*this, key, contents_->name(key), *node);
    for (std::string& value : values) {
        value = std::string{trimmed(value)};
        if (std::ranges::any_of(value, [](unsigned char byte) { return byte < ' '; })) {
            fail(key, fmt::format("{} has a control character in it; remove that", contents_->name(key)));
        }
    }
    return values;
}

std::optional<int> Section::integer(std::string_view key, int min, int max) {
    const auto value = text(key);
    return value ? std::optional{to_integer(*this, key, contents_->name(key), *value, min, max)}
                 : std::nullopt;
}

std::optional<std::vector<int>> Section::integers(std::string_view key, int min, int max) {
    const auto values = texts(key);
    if (!values) {
        return std::nullopt;
    }
    std::vector<int> numbers;
    for (const std::string& value : *values) {
        numbers.push_back(to_integer(*this, key, contents_->name(key), value, min, max));
    }
    return numbers;
}

std::optional<double> Section::number(std::string_view key, double min, double max) {
    const auto value = text(key);
    if (!value) {
        return std::nullopt;
    }
    double parsed = 0;
    const char* end = value->data() + value->size();
    const auto result = std::from_chars(value->data(), end, parsed);
    if (result.ec != std::errc{} || result.ptr != end || !(parsed >= min && parsed <= max)) {
        fail(key, fmt::format("{} can't be {}; give a number from {} to {}, with a point for decimals",
                              contents_->name(key), in_quotes(*value), min, max));
    }
    return parsed;
}

std::optional<bool> Section::boolean(std::string_view key) {
    const auto value = text(key);
    if (!value) {
        return std::nullopt;
    }
    const std::string typed = normalized(*value);
    const bool yes = typed == "true" || typed == "yes" || typed == "on" || typed == "1";
    if (!yes && typed != "false" && typed != "no" && typed != "off" && typed != "0") {
        fail(key, fmt::format("{} can't be {}; give true or false", contents_->name(key), in_quotes(*value)));
    }
    return yes;
}

std::optional<std::size_t> Section::one_of(std::string_view key, const std::vector<std::string>& names) {
    const auto value = text(key);
    if (!value) {
        return std::nullopt;
    }
    const auto found = std::ranges::find(names, normalized(*value), normalized);
    if (found == names.end()) {
        fail(key, fmt::format("{} can't be {}; give {}", contents_->name(key), in_quotes(*value),
                              join_with_or(names)));
    }
    return found - names.begin();
}

Section Section::table(std::string_view key) {
    const Node* node = contents_->find_and_mark_known(key);
    if (node != nullptr && node->kind != Node::Kind::table) {
        fail(key, fmt::format("{0} must be a table; write it as {0} = {{ key = value }} or under a [heading]",
                              contents_->name(key)));
    }
    auto& inner = contents_->tables[std::string{key}];
    if (!inner) {
        inner = std::make_shared<Contents>(
            Contents{.file = contents_->file, .node = node != nullptr ? *node : Node{}});
        inner->node.line = contents_->line_of(key);
    }
    return Section{inner};
}

Section Section::inline_table(std::string_view key) {
    Section inner = table(key);
    inner.contents_->prefix = contents_->name(key) + '.';
    return inner;
}

std::vector<std::string> Section::keys() const {
    std::vector<std::string> result(contents_->node.children.size());
    std::ranges::transform(contents_->node.children, result.begin(), &Node::key);
    return result;
}

std::string Section::fingerprint(const std::vector<std::string>& ignored) const {
    Node rest = contents_->node;
    std::erase_if(rest.children, [&](const Node& child) {
        return std::ranges::find(ignored, normalized(child.key)) != ignored.end();
    });
    return config::fingerprint(rest);
}

void Section::add_defaults(std::string_view toml) {
    Node defaults = parse_tree(toml, "preset");
    forget_lines(defaults);
    merge_defaults(contents_->node, defaults);
}

void Section::fail(std::string_view key, std::string_view message) const {
    throw ConfigError{contents_->located(key, message)};
}

void Section::missing(std::string_view key, std::string_view example) const {
    for (const Node& child : contents_->node.children) {
        const std::size_t most_typos = key.size() > 4 ? 2 : 1;
        if (key.size() > 2 && !contents_->is_known(child.key) &&
            edit_distance(normalized(child.key), key) <= most_typos) {
            fail(child.key,
                 fmt::format("unknown key {}; did you mean {}?", in_quotes(contents_->name(child.key)),
                             in_quotes(contents_->name(key))));
        }
    }
    fail(key, fmt::format("{} is missing; add it, such as {} = {}", contents_->name(key), key, example));
}

void Section::warn(std::string_view key, std::string_view message) const {
    contents_->file->warnings.push_back(contents_->located(key, message));
}

void Section::warn_of_hazard(std::string_view key, std::string_view message) const {
    contents_->file->hazards.push_back(contents_->located(key, message));
}

void Section::refuse_unknown_keys() const {
    for (const Node& child : contents_->node.children) {
        // A preset may name keys that the user's choice of bus leaves unread.
        if (child.line == 0 || contents_->is_known(child.key)) {
            continue;
        }
        const std::string cure = contents_->known.empty()
                                     ? "remove it"
                                     : "the nearest known key here is " +
                                           in_quotes(contents_->name(nearest(child.key, contents_->known)));
        fail(child.key, fmt::format("unknown key {}; {}", in_quotes(contents_->name(child.key)), cure));
    }
}

Document::Document(std::string_view bytes, const std::string& name)
    : root_{std::make_shared<Section::Contents>(Section::Contents{
          .file = std::make_shared<Section::Contents::File>(Section::Contents::File{.name = name}),
          .node = parse_tree(bytes, name)})} {}

std::vector<std::string> Document::warnings() const {
    return root_->file->warnings;
}

std::vector<std::string> Document::hazards() const {
    return root_->file->hazards;
}

}  // namespace lcdfb::config
