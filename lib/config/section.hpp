#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdfb::config {

/// A wrong configuration: "FILE:LINE: cause; cure".
class ConfigError : public std::runtime_error {
public:
    /// The message may quote the file, so it is made one printable line.
    explicit ConfigError(std::string_view message);
};

/// One table of the configuration, read as people write it: "24" is a number, 8080 is a word, and letter case
/// doesn't matter in keys and choices. A key counts as known once it has been asked for.
/// Each reader gives nothing for a key that is left out, and throws ConfigError for a wrong value.
class Section {
public:
    struct Contents;
    explicit Section(std::shared_ptr<Contents> contents);

    bool has(std::string_view key);
    /// Whether the key is there, and is no table.
    bool is_value(std::string_view key) const;
    /// Whether its value was written with 0x.
    bool is_hexadecimal(std::string_view key) const;
    std::optional<int> integer(std::string_view key, int min, int max);
    std::optional<double> number(std::string_view key, double min, double max);
    std::optional<bool> boolean(std::string_view key);
    std::optional<std::string> text(std::string_view key);
    /// Text for people to read, which keeps its blanks and line breaks. A list gives a line for each item.
    std::optional<std::string> multiline_text(std::string_view key);
    /// A single value is a list of one.
    std::optional<std::vector<int>> integers(std::string_view key, int min, int max);
    std::optional<std::vector<std::string>> texts(std::string_view key);
    /// The position of the value among `names`.
    std::optional<std::size_t> one_of(std::string_view key, const std::vector<std::string>& names);

    template <typename Value>
    std::optional<Value> choice(std::string_view key,
                                std::initializer_list<std::pair<const char*, Value>> choices) {
        std::vector<std::string> names;
        for (const auto& entry : choices) {
            names.emplace_back(entry.first);
        }
        const auto index = one_of(key, names);
        return index ? std::optional<Value>{choices.begin()[*index].second} : std::nullopt;
    }

    /// The table under a key; an empty one where it is left out.
    Section table(std::string_view key);
    /// The same, for a table whose keys messages call "KEY.INNER".
    Section inline_table(std::string_view key);
    /// Text that is the same exactly when the table's keys and values are, but for the `ignored` ones.
    std::string fingerprint(const std::vector<std::string>& ignored) const;
    /// The keys as they were written, in the file's order.
    std::vector<std::string> keys() const;
    /// Supplies values, as TOML, for keys that the file leaves out.
    void add_defaults(std::string_view toml);

    /// Throws at the key's line, or at the table's where it is left out. `message` is "cause; cure".
    [[noreturn]] void fail(std::string_view key, std::string_view message) const;
    /// Throws for a key that must be there, or for its misspelling. `example` is a value, such as "128".
    [[noreturn]] void missing(std::string_view key, std::string_view example) const;
    /// Adds to the warnings of the whole file.
    void warn(std::string_view key, std::string_view message) const;
    /// Adds to the file's hazards: the warnings of something that can damage the glass.
    void warn_of_hazard(std::string_view key, std::string_view message) const;
    /// Throws for the first key that nobody has asked for, and names the nearest known one.
    void refuse_unknown_keys() const;

private:
    std::shared_ptr<Contents> contents_;
};

/// A parsed configuration file.
class Document {
public:
    /// `name` is what errors call the file.
    Document(std::string_view bytes, const std::string& name);

    Section root() const { return Section{root_}; }
    std::vector<std::string> warnings() const;
    std::vector<std::string> hazards() const;

private:
    std::shared_ptr<Section::Contents> root_;
};

}  // namespace lcdfb::config
