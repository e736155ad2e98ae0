#include "draw/text/tail.hpp"

#include <bit>

#include "pixel/text.hpp"

namespace lcdfb::draw {
namespace {

constexpr std::size_t longest_line = 16384;
constexpr std::string_view little_endian = "\xFF\xFE";
constexpr std::string_view big_endian = "\xFE\xFF";

bool continues_a_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

/// Half a UTF-8 character would show as Latin-1 until the rest came.
std::string_view whole_characters(std::string_view text) {
    for (std::size_t count = 1; count <= 3 && count <= text.size(); ++count) {
        const char byte = text[text.size() - count];
        if (!continues_a_character(byte)) {
            const std::size_t needed = std::countl_one(static_cast<unsigned char>(byte));
            return needed > count ? text.substr(0, text.size() - count) : text;
        }
    }
    return text;
}

}  // namespace

void TextTail::feed(std::string_view bytes) {
    for (const char byte : bytes) {
        pending_ += byte;
        if (!started_ && (pending_ == little_endian.substr(0, 1) || pending_ == big_endian.substr(0, 1))) {
            continue;
        }
        if (!started_ && (pending_ == little_endian || pending_ == big_endian)) {
            std::swap(mark_, pending_);
        }
        started_ = true;
        const std::size_t unit = mark_.empty() ? 1 : 2;
        for (; pending_.size() >= unit; pending_.erase(0, unit)) {
            add_unit(std::string_view{pending_}.substr(0, unit));
        }
    }
}

void TextTail::add_unit(std::string_view unit) {
    const bool big = mark_ == big_endian;
    const bool narrow = unit.size() == 1 || unit[big ? 0 : 1] == 0;
    const char control = narrow ? unit[big ? 1 : 0] : ' ';
    if (control == '\n') {
        end_line();
    } else if (control == '\f') {
        done_.clear();
        line_.clear();
    } else if (control != '\r') {
        if (after_carriage_return_) {
            line_.clear();
        } else if (line_.size() >= longest_line + (continues_a_character(control) ? 3 : 0)) {
            end_line();
        }
        line_ += unit;
    }
    after_carriage_return_ = control == '\r';
}

void TextTail::end_line() {
    done_.push_back(std::move(line_));
    line_.clear();
    if (done_.size() > kept_lines_) {
        done_.pop_front();
    }
}

std::u32string TextTail::decoded(std::string_view line) const {
    std::u32string text;
    for (const std::u32string& part : pixel::decode_lines_with_marks(mark_ + std::string{line})) {
        text += part;
    }
    // Blanks at the end would wrap into an empty row.
    return text.substr(0, text.find_last_not_of(U' ') + 1);
}

TextLines TextTail::lines() const {
    TextLines result;
    for (const std::string& line : done_) {
        result.push_back(decoded(line));
    }
    // A line that has only begun, or holds only an escape sequence, must not push a full one off the glass.
    if (std::u32string last = decoded(finished_ || !mark_.empty() ? line_ : whole_characters(line_));
        !last.empty()) {
        result.push_back(std::move(last));
    }
    return result;
}

}  // namespace lcdfb::draw
