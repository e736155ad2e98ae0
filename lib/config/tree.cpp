#include "config/tree.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>
#include <utf8proc.h>

#include <algorithm>
#include <map>

#include "config/section.hpp"
#include "config/slips.hpp"
#include "config/spelling.hpp"

namespace lcdfb::config {
namespace {

// The parser follows dotted keys by recursion; a line this long has room for no harmful number of them.
constexpr std::size_t max_line_bytes = 4096;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

[[noreturn]] void refuse(const std::string& file, std::size_t line, std::string_view message) {
    throw ConfigError{fmt::format("{}:{}: {}", file, line, message)};
}

// Characters that word processors and web pages put in the place of TOML's own.
const char* typography_error(std::string_view line) {
    line = line.substr(0, line.find('#'));
    const auto has = [&](std::string_view character) {
        return line.find(character) != std::string_view::npos;
    };
    if (has("“") || has("”") || has("‘") || has("’") || has("„")) {
        return "this line has typographic quotes; retype them as plain \" quotes";
    }
    return has("\u00A0") ? "this line has a no-break space; retype it as a plain space" : nullptr;
}

std::string_view line_of(std::string_view text, std::size_t number) {
    for (; number > 1; --number) {
        text.remove_prefix(text.find('\n') + 1);
    }
    return text.substr(0, text.find('\n'));
}

void check_line(std::string_view line, std::size_t number, const std::string& file) {
    if (line.size() > max_line_bytes) {
        refuse(file, number, fmt::format("this line is longer than {} bytes; split it", max_line_bytes));
    }
    while (!line.empty()) {
        utf8proc_int32_t character = 0;
        const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(line.data()),
                                             static_cast<utf8proc_ssize_t>(line.size()), &character);
        if (length < 1) {
            refuse(
                file, number,
                fmt::format("byte {:02X}h is not UTF-8, so the file is likely in Latin-1 or a Windows code "
                            "page; save it as UTF-8",
                            static_cast<unsigned char>(line.front())));
        }
        line.remove_prefix(length);
    }
}

// The text with plain line ends and no byte-order mark.
std::string clean_text(std::string_view bytes, const std::string& file) {
    if (bytes.size() > max_config_bytes) {
        refuse(file, 1,
               fmt::format("the file is larger than {} KiB; is it the right one?", max_config_bytes / 1024));
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
        bytes.substr(0, 4).find('\0') != std::string_view::npos) {
        const bool wide = bytes.substr(0, 4).find(std::string_view{"\0\0", 2}) != std::string_view::npos;
        refuse(file, 1, fmt::format("the file is in {}; save it as UTF-8", wide ? "UTF-32" : "UTF-16"));
    }
    std::string text;
    for (std::size_t number = 1; !bytes.empty(); ++number) {
        // Files that were joined have a mark in the middle too.
        while (bytes.starts_with(utf8_mark)) {
            bytes.remove_prefix(utf8_mark.size());
        }
        const std::string_view line = bytes.substr(0, bytes.find_first_of("\r\n"));
        check_line(line, number, file);
        text.append(line).push_back('\n');
        bytes.remove_prefix(line.size());
        bytes.remove_prefix(bytes.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, bytes.size()));
    }
    return text;
}

std::string scalar_text(const toml::node& value) {
    if (const auto* text = value.as_string()) {
        return text->get();
    }
    if (const auto* integer = value.as_integer()) {
        return std::to_string(integer->get());
    }
    if (const auto* number = value.as_floating_point()) {
        return fmt::format("{}", number->get());
    }
    if (const auto* flag = value.as_boolean()) {
        return flag->get() ? "true" : "false";
    }
    return "a date or time";
}

Node convert(const toml::node& value, std::string_view key, const std::string& file, int depth) {
    constexpr int max_depth = 8;
    Node node{.key = std::string{key}, .line = static_cast<int>(value.source().begin.line)};
    if (depth > max_depth) {
        refuse(file, node.line, "tables or lists are nested too deeply; see docs/configuration.md");
    }
    if (const auto* table = value.as_table()) {
        std::map<std::string, std::string_view> spellings;
        for (const auto& [name, child] : *table) {
            // The names of displays, layers and buttons are users' own, so "a-b" and "a_b" are two. So are
            // the characters "a" and "A" in rom_codes.
            const std::string kind = normalized(key);
            const bool own_name =
                (depth == 1 && kind == "display") || kind == "rom_codes" ||
                (depth == 3 && (kind == "layers" || kind == "buttons" || kind == "button_names"));
            const auto [other, inserted] =
                spellings.emplace(own_name ? name.str() : normalized(name.str()), name.str());
            if (!inserted) {
                refuse(file, child.source().begin.line,
                       fmt::format("{} and {} are the same key; keep one", in_quotes(other->second),
                                   in_quotes(name.str())));
            }
            node.children.push_back(convert(child, name.str(), file, depth + 1));
        }
        std::ranges::stable_sort(node.children, {}, &Node::line);
    } else if (const auto* list = value.as_array()) {
        node.kind = Node::Kind::list;
        for (const auto& child : *list) {
            node.children.push_back(convert(child, "", file, depth + 1));
        }
    } else {
        node.kind = Node::Kind::scalar;
        node.text = scalar_text(value);
        const auto* integer = value.as_integer();
        node.is_hexadecimal = integer != nullptr
                                  ? integer->flags() == toml::value_flags::format_as_hexadecimal
                                  : normalized(node.text).starts_with("0x");
    }
    return node;
}

std::size_t find_bad_line(std::string_view text) {
    try {
        static_cast<void>(toml::parse(text));
        return 0;
    } catch (const toml::parse_error& error) {
        return error.source().begin.line;
    }
}

}  // namespace

Node parse_tree(std::string_view bytes, const std::string& file_name) {
    const std::string text = clean_text(bytes, file_name);
    try {
        return convert(toml::parse(text), "", file_name, 0);
    } catch (const toml::parse_error& error) {
        const std::size_t number = error.source().begin.line;
        if (const char* cause = typography_error(line_of(text, number))) {
            refuse(file_name, number, cause);
        }
        if (const std::string slip = explain_slip(text, number, find_bad_line); !slip.empty()) {
            refuse(file_name, number, slip);
        }
        refuse(
            file_name, number,
            fmt::format("not valid TOML ({}); write each key once, as key = 12, key = true or key = \"word\"",
                        error.description()));
    }
}

std::string fingerprint(const Node& node) {
    std::string result = fmt::format("{}:{}={}:{}(", node.key.size(), node.key, node.text.size(), node.text);
    for (const Node& child : node.children) {
        result += fingerprint(child);
    }
    return result + ')';
}

}  // namespace lcdfb::config
