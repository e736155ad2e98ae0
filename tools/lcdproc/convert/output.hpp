#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::lcdproc::convert {

/// The converted configuration: one display's table, and comments for all that is not a key of it.
class Output {
public:
    /// `value` is TOML.
    void set(std::string_view key, std::string_view value);
    /// An option of lcdfb-lcdproc, which needs no quotes in a shell.
    void add_option(std::string_view name, std::string_view value);
    /// Tells the user what was not carried over, or needs checking.
    void note(std::string_view subject, std::string_view text);

    std::string toml() const;

private:
    std::string keys_;
    std::string options_;
    std::vector<std::string> notes_;
};

/// A TOML string. The text has no control characters other than line breaks.
std::string toml_string(std::string_view text);

}  // namespace lcdfb::lcdproc::convert
