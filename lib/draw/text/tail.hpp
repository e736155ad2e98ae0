#pragma once

#include <deque>
#include <string>
#include <string_view>

#include "draw/text/layout.hpp"

namespace lcdfb::draw {

/// Keeps the end of a stream of text, as a terminal does, in bounded memory. An unfinished line shows at
/// once, what follows a carriage return replaces its line, and a form feed clears all.
class TextTail {
public:
    explicit TextTail(std::size_t kept_lines) : kept_lines_{kept_lines} {}

    /// The stream may be cut anywhere, even within a character.
    void feed(std::string_view bytes);
    /// The stream has ended, so nothing need be held back.
    void finish() { finished_ = true; }

    TextLines lines() const;

private:
    void add_unit(std::string_view unit);
    void end_line();
    std::u32string decoded(std::string_view line) const;

    std::size_t kept_lines_;
    std::deque<std::string> done_;
    std::string line_;
    /// Bytes that make no whole unit yet.
    std::string pending_;
    /// The stream's byte-order mark, if it is UTF-16.
    std::string mark_;
    bool started_ = false;
    bool after_carriage_return_ = false;
    bool finished_ = false;
};

}  // namespace lcdfb::draw
