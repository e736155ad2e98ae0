#include "lcdd_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace lcdfb::lcdproc::convert {

namespace {

constexpr std::pair<std::string_view, std::string_view> boolean_words[]{
    {"yes", "no"}, {"y", "n"}, {"on", "off"}, {"true", "false"}, {"1", "0"}};

}  // namespace

void LcddSection::add(Entry entry) {
    Key& key = keys_[lower_case(entry.key)];
    key.entries.push_back(std::move(entry));
}

const std::vector<Entry>& LcddSection::all(std::string_view key) {
    Key& found = keys_[lower_case(key)];
    found.read = true;
    return found.entries;
}

const Entry* LcddSection::find(std::string_view key) {
    const std::vector<Entry>& entries = all(key);
    return entries.empty() ? nullptr : &entries.front();
}

std::string LcddSection::word(std::string_view key, std::string_view fallback) {
    const Entry* entry = find(key);
    return lower_case(entry != nullptr ? entry->value : fallback);
}

std::optional<int> LcddSection::integer(std::string_view key, int least, int most) {
    const Entry* entry = find(key);
    if (entry == nullptr) {
        return std::nullopt;
    }
    char* end = nullptr;
    const long long number = std::strtoll(entry->value.c_str(), &end, 0);
    if (entry->value.empty() || *end != '\0' || number < least || number > most) {
        const bool looks_octal = entry->value.find_first_of("0123456789", 1) == 1 && entry->value[0] == '0';
        entry->fail(fmt::format("is no number from {} to {}; {}", least, most,
                                looks_octal ? "a leading 0 means octal, so leave it out" : "correct it"));
    }
    return static_cast<int>(number);
}

bool LcddSection::boolean(std::string_view key, bool fallback) {
    const Entry* entry = find(key);
    if (entry == nullptr) {
        return fallback;
    }
    const std::optional<bool> value = parse_boolean(entry->value);
    if (!value) {
        entry->fail("is neither yes nor no; write one of them");
    }
    return *value;
}

std::vector<Entry> LcddSection::unread() const {
    std::vector<Entry> entries;
    for (const auto& [name, key] : keys_) {
        if (!key.read) {
            entries.push_back(key.entries.front());
        }
    }
    std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) { return a.line < b.line; });
    return entries;
}

LcddFile group_by_section(std::vector<Entry> entries) {
    LcddFile file;
    for (Entry& entry : entries) {
        LcddSection& section = file[entry.section];
        section.add(std::move(entry));
    }
    return file;
}

std::optional<bool> parse_boolean(std::string_view text) {
    const std::string word = lower_case(text);
    for (const auto& [yes, no] : boolean_words) {
        if (word == yes || word == no) {
            return word == yes;
        }
    }
    return std::nullopt;
}

}  // namespace lcdfb::lcdproc::convert
