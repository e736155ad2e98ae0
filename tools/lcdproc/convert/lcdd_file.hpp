#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lcdd_syntax.hpp"

namespace lcdfb::lcdproc::convert {

/// One section of an LCDd.conf. It remembers which keys were asked for, whose letter case does not matter.
class LcddSection {
public:
    void add(Entry entry);

    /// Every line with this key.
    const std::vector<Entry>& all(std::string_view key);
    /// The first of them, which is the one that LCDd uses; null if there is none.
    const Entry* find(std::string_view key);
    /// In small letters.
    std::string word(std::string_view key, std::string_view fallback);
    /// These throw FileError for a value that is unreadable or out of range.
    std::optional<int> integer(std::string_view key, int least, int most);
    bool boolean(std::string_view key, bool fallback);

    /// The first line of each key that nobody has asked for, in the file's order.
    std::vector<Entry> unread() const;

private:
    struct Key {
        std::vector<Entry> entries;
        bool read = false;
    };
    std::map<std::string, Key> keys_;
};

/// The sections by their names in small letters.
using LcddFile = std::map<std::string, LcddSection>;

LcddFile group_by_section(std::vector<Entry> entries);

/// Takes yes, y, on, true and 1, and their opposites.
std::optional<bool> parse_boolean(std::string_view text);

}  // namespace lcdfb::lcdproc::convert
