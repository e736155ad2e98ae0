#include "config/slips.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "config/spelling.hpp"
#include "config/value_slips.hpp"

namespace lcdfb::config {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// The first of these characters outside quotes, or the size.
std::size_t find_unquoted(std::string_view text, std::string_view wanted, std::size_t from = 0) {
    char quote = 0;
    for (std::size_t index = from; index < text.size(); ++index) {
        const char letter = text[index];
        if (quote == 0 && wanted.find(letter) != nowhere) {
            return index;
        }
        index += quote == '"' && letter == '\\' ? 1 : 0;
        // An apostrophe within a word opens nothing.
        const bool opens =
            letter == '"' || (letter == '\'' &&
                              (index == 0 || std::isalnum(static_cast<unsigned char>(text[index - 1])) == 0));
        quote = quote == 0 ? (opens ? letter : '\0') : letter == quote ? '\0' : quote;
    }
    return text.size();
}

std::string_view without_comment(std::string_view line) {
    return trimmed(line.substr(0, find_unquoted(line, "#")));
}

std::string_view key_of_line(std::string_view line) {
    return trimmed(line.substr(0, find_unquoted(line, "=")));
}

/// Writes a line of keys, lists and tables anew, and notes the first thing that it had to correct.
class LineCorrector {
public:
    /// `key` is that of the list in which the line starts, if it does.
    Correction correct(std::string_view line, std::string_view key = {}) {
        result_ = {};
        if (line.starts_with(';') || line.starts_with("//")) {
            return {"a comment starts with #",
                    "# " + std::string{trimmed(line.substr(line.front() == ';' ? 1 : 2))}};
        }
        for (const std::string_view mark : {" //", ";"}) {
            if (const std::size_t at =
                    line.find(mark, find_unquoted(line, mark.substr(mark.size() - 1)) - (mark.size() - 1));
                at != nowhere) {
                note("a line ends with no semicolon, and a comment starts with #");
                line = trimmed(line.substr(0, at));
            }
        }
        if (!key.empty()) {
            result_.text = items(line, key, false, 0) + (line.ends_with(',') ? "," : "");
        } else if (line.starts_with('[')) {
            result_.text = heading(line);
        } else {
            result_.text = pair(line, 0);
        }
        return result_;
    }

private:
    void note(const std::string& cause) { result_.cause = result_.cause.empty() ? cause : result_.cause; }

    std::string heading(std::string_view line) {
        note("a heading is names with dots between them, in brackets");
        std::string names{trimmed(line.substr(1, line.find(']') - 1))};
        std::ranges::replace_if(
            names, [](char letter) { return letter == ' ' || letter == ':'; }, '.');
        return '[' + names + ']';
    }

    std::string pair(std::string_view text, int depth) {
        std::size_t sign = find_unquoted(text, "=:");
        sign = sign < text.size() ? sign : find_unquoted(text, " \t");
        if (sign >= text.size()) {
            return std::string{text};
        }
        if (text[sign] != '=' || text.substr(sign).starts_with("==")) {
            note("one = stands between a key and its value");
        }
        std::string key{trimmed(text.substr(0, sign))};
        if (key.find(' ') != nowhere && key.find_first_of("\"'.") == nowhere) {
            note("a key has no blank");
            std::ranges::replace(key, ' ', '_');
        }
        return fmt::format(
            "{} = {}", key,
            value(trimmed(text.substr(std::min(text.find_first_not_of("=:", sign), text.size()))), key,
                  depth));
    }

    std::string value(std::string_view text, std::string_view key, int depth) {
        constexpr int deepest = 4;
        if (text.empty() || depth > deepest) {
            return std::string{text};
        }
        if (const std::size_t kind = std::string_view{"{[("}.find(text.front()); kind != nowhere) {
            const bool is_closed = text.size() > 1 && text.back() == "}])"[kind];
            if (!is_closed || kind == 2) {
                note("a list stands in [ ], and a table in { }");
            }
            const std::string_view inner = text.substr(1, text.size() - (is_closed ? 2 : 1));
            return kind == 0 ? "{ " + items(inner, key, true, depth) + " }"
                             : '[' + items(inner, key, false, depth) + ']';
        }
        if (text.front() == '"' || text.front() == '\'') {
            const bool is_closed = text.find(text.front(), 1) != nowhere;
            if (!is_closed) {
                note("the closing quote is missing");
                return std::string{text.substr(0, text.find_last_not_of("\"'") + 1)} + text.front();
            }
            return find_unquoted(text, ",") < text.size() ? list_without_brackets(text, key, depth)
                                                          : std::string{text};
        }
        const bool is_decimal_comma =
            std::ranges::count(text, ',') == 1 && text.find(", ") == nowhere &&
            (key.ends_with("volts") || key.ends_with("seconds") || key.ends_with("_hz"));
        if (text.find(',') != nowhere && !is_decimal_comma && !has_thousands_commas(text) &&
            std::isdigit(static_cast<unsigned char>(text.front())) != 0) {
            return list_without_brackets(text, key, depth);
        }
        const auto corrected = correct_bare_value(key.substr(key.rfind('.') + 1), text);
        note(corrected ? corrected->cause : "");
        return corrected ? corrected->text : std::string{text};
    }

    std::string list_without_brackets(std::string_view text, std::string_view key, int depth) {
        note("a list stands in [ ]");
        return '[' + items(text, key, false, depth) + ']';
    }

    std::string items(std::string_view text, std::string_view key, bool are_pairs, int depth) {
        std::vector<std::string> corrected;
        for (text = trimmed(text); !text.empty();) {
            const std::size_t end = end_of_item(text, are_pairs);
            const std::string_view item = trimmed(text.substr(0, end));
            corrected.push_back(are_pairs ? pair(item, depth + 1) : value(item, key, depth + 1));
            text = trimmed(text.substr(end));
            if (!text.empty() && text.front() != ',') {
                note("a comma is missing");
            } else if (text == "," && are_pairs) {
                note("no comma follows the last key in { }");
            }
            text = trimmed(text.substr(text.starts_with(',') ? 1 : 0));
        }
        // Where one byte of a list lacks its 0x, so do those that have only digits.
        for (std::string& item : corrected) {
            if (!are_pairs && result_.cause.starts_with("a hexadecimal") && item.size() <= 2) {
                item.insert(0, "0x");
            }
        }
        return fmt::format("{}", fmt::join(corrected, ", "));
    }

    // At a comma outside brackets, or where one was forgotten.
    static std::size_t end_of_item(std::string_view text, bool is_pair) {
        int open = 0;
        bool has_value = !is_pair;
        for (std::size_t at = 0; (at = find_unquoted(text, "[]{}(),=: ", at)) < text.size(); ++at) {
            const char letter = text[at];
            open += letter == '[' || letter == '{' || letter == '('   ? 1
                    : letter == ']' || letter == '}' || letter == ')' ? -1
                                                                      : 0;
            has_value = has_value || letter == '=' || letter == ':';
            const std::string_view rest = trimmed(text.substr(at));
            const bool next_starts =
                letter == ' ' && has_value && !rest.empty() &&
                (is_pair ? trimmed(rest.substr(std::min(rest.find_first_of(" =,[{\""), rest.size())))
                               .starts_with('=')
                         : rest.find_first_of("0123456789\"") == 0);
            if (open == 0 && (letter == ',' || next_starts)) {
                return at;
            }
        }
        return text.size();
    }

    Correction result_;
};

std::vector<std::string_view> lines_of(std::string_view text) {
    std::vector<std::string_view> lines;
    for (; !text.empty(); text.remove_prefix(lines.back().size() + 1)) {
        lines.push_back(text.substr(0, text.find('\n')));
    }
    return lines;
}

int unclosed_braces(std::string_view line) {
    int open = 0;
    for (std::size_t at = 0; (at = find_unquoted(line, "{}", at)) < line.size(); ++at) {
        open += line[at] == '{' ? 1 : -1;
    }
    return open;
}

class SlipFinder {
public:
    SlipFinder(std::string_view text, std::size_t number, const FindBadLine& find_bad_line)
        : lines_{lines_of(text)}, index_{number - 1}, find_bad_line_{find_bad_line} {}

    std::string explain() {
        if (index_ >= lines_.size()) {
            return {};
        }
        const std::string_view line = without_comment(lines_[index_]);
        if (std::string joined = explain_table_over_lines(line); !joined.empty()) {
            return joined;
        }
        for (const std::string_view list_key : {std::string_view{}, key_of_open_list()}) {
            const Correction correction = LineCorrector{}.correct(line, list_key);
            if (!correction.cause.empty() && mends(correction.text, 1)) {
                return fmt::format("{}; write {}", correction.cause, correction.text);
            }
        }
        return {};
    }

private:
    std::string explain_table_over_lines(std::string_view line) const {
        constexpr std::size_t most_lines = 64;
        std::string joined{line};
        std::size_t count = 1;
        for (; unclosed_braces(joined) > 0 && count < most_lines && index_ + count < lines_.size(); ++count) {
            joined += ' ' + std::string{without_comment(lines_[index_ + count])};
        }
        const std::string corrected = LineCorrector{}.correct(joined).text;
        if (count == 1 || unclosed_braces(joined) > 0 || !mends(corrected, count)) {
            return {};
        }
        const std::string_view heading = last_line_above(
            [](std::string_view above) { return above.starts_with('[') && above.ends_with(']'); });
        const std::string parent =
            heading.empty() ? "" : std::string{heading.substr(1, heading.size() - 2)} + '.';
        return fmt::format("{{ }} must stay on one line; write {}, or put its keys under the heading [{}{}]",
                           corrected, parent, key_of_line(line));
    }

    std::string_view key_of_open_list() const {
        return key_of_line(
            last_line_above([](std::string_view above) { return find_unquoted(above, "=") < above.size(); }));
    }

    std::string_view last_line_above(bool (*is_wanted)(std::string_view)) const {
        for (std::size_t index = index_; index-- > 0;) {
            if (is_wanted(without_comment(lines_[index]))) {
                return without_comment(lines_[index]);
            }
        }
        return {};
    }

    // Only a correction that gets the parser past these lines is offered.
    bool mends(std::string_view corrected, std::size_t count) const {
        std::string text;
        for (std::size_t index = 0; index < lines_.size(); ++index) {
            text.append(index == index_                            ? corrected
                        : index > index_ && index < index_ + count ? ""
                                                                   : lines_[index])
                .push_back('\n');
        }
        const std::size_t bad = find_bad_line_(text);
        return bad == 0 || bad > index_ + count;
    }

    std::vector<std::string_view> lines_;
    std::size_t index_;
    const FindBadLine& find_bad_line_;
};

}  // namespace

std::string explain_slip(std::string_view text, std::size_t number, const FindBadLine& find_bad_line) {
    return SlipFinder{text, number, find_bad_line}.explain();
}

}  // namespace lcdfb::config
