#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::config {

/// A TOML value with its key and line. Scalars are kept as text, since people quote them or not as they like.
struct Node {
    enum class Kind { scalar, list, table };

    std::string key;
    /// From 1; 0 for a value that a preset supplied.
    int line = 0;
    Kind kind = Kind::table;
    std::string text;
    /// It was written with 0x.
    bool is_hexadecimal = false;
    /// In the file's order.
    std::vector<Node> children;
};

inline constexpr std::size_t max_config_bytes = 256 * 1024;

/// Throws ConfigError for what is not TOML in UTF-8, and for two keys that differ only in spelling.
Node parse_tree(std::string_view bytes, const std::string& file_name);

/// A table as text that is the same exactly when its keys and values are.
std::string fingerprint(const Node& node);

}  // namespace lcdfb::config
