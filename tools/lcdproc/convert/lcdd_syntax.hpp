#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::lcdproc::convert {

/// Why an LCDd.conf can't be converted. The line is 0 if the fault is in no particular one.
class FileError : public std::runtime_error {
public:
    FileError(int line, const std::string& message) : std::runtime_error{message}, line_{line} {}

    int line() const { return line_; }

private:
    int line_;
};

/// A line `Key=value`. The texts are UTF-8 without control characters.
struct Entry {
    /// In small letters.
    std::string section;
    std::string key;
    std::string value;
    int line = 0;

    /// Throws a FileError that reads "Key=value PROBLEM".
    [[noreturn]] void fail(std::string_view problem) const;
};

/// Reads UTF-8 and UTF-16, and any line that is neither in `other_charset`. Throws FileError.
std::vector<Entry> parse_entries(std::string_view bytes, std::string_view other_charset);

/// Changes only ASCII's letters.
std::string lower_case(std::string_view text);

}  // namespace lcdfb::lcdproc::convert
