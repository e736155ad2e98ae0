#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::lcdproc {

/// Translates between a client's bytes and the UTF-8 that the server works with. Every text comes back from
/// the round trip as it was, so a client recognises its own ids.
class Charset {
public:
    /// Translates nothing, and so leaves it to cells_of() to tell Latin-1 from UTF-8.
    Charset() = default;
    /// UTF-8, or any of iconv's charsets that extends ASCII with single bytes. Throws std::invalid_argument.
    explicit Charset(std::string_view name);

    /// A byte that is no printable character becomes a stand-in; see shown_as(). FFh stays as it is, to show
    /// as a full block, unless the charset has something other than ÿ there.
    std::string decode(std::string_view bytes) const;
    std::string encode(std::string_view text) const;

private:
    /// The UTF-8 for each byte from 80h.
    std::vector<std::string> upper_half_;
    bool is_utf8_ = false;
};

/// What a decoded character looks like: itself, or for a stand-in a blank or the replacement character.
char32_t shown_as(char32_t character);

bool is_utf8(std::string_view bytes);

}  // namespace lcdfb::lcdproc
